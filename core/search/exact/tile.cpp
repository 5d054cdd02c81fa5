#include "core/search/exact/tile.h"

#include "core/geometry/random.h"

namespace ark::exact {
namespace {

void addCorners(const Ring& ring, std::vector<TileCorner>& corners) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Point ahead = ring[(i + 1) % ring.size()] - ring[i];
        const Point behind = ring[(i + ring.size() - 1) % ring.size()] - ring[i];
        if (const double angle = angleFrom(ahead, behind); angle > 0 && angle < 180) {
            corners.push_back({ring[i], angle, ahead, behind, length(ahead), length(behind)});
        }
    }
}

}  // namespace

Polygon cornersOf(const Polygon& polygon) {
    const auto corners = [](Ring ring) {
        // simplified() leaves four vertices alone, though they may be a triangle's.
        if (ring.size() == 4) {
            ring.push_back((ring.back() + ring.front()) / 2);
        }
        return simplified(ring, straightness);
    };
    Polygon fewer{corners(polygon.outline), {}};
    std::ranges::transform(polygon.holes, std::back_inserter(fewer.holes), corners);
    return fewer;
}

std::size_t vertexCount(const Polygon& polygon) {
    std::size_t count = polygon.outline.size();
    for (const Ring& hole : polygon.holes) {
        count += hole.size();
    }
    return count;
}

double angleFrom(Point from, Point to) {
    return normalAngle(toDegrees(std::atan2(cross(from, to), dot(from, to))));
}

std::uint64_t hashOf(Point p) {
    // The odd offset keeps round coordinates away from where the rounding flips.
    const auto rounded = [](double value) {
        return static_cast<std::uint64_t>(static_cast<std::int64_t>(std::floor(value * 50 + 0.37)));
    };
    return Random(Random(rounded(p.x)).next() + rounded(p.y)).next();
}

Tile::Tile(const CutList& list, const Want& source, double gap, double leastHole) : want(source) {
    const Part& part = list.parts()[want.part];
    shape = Motion({{}, 0, want.mirrored})(part.shape());
    std::erase_if(shape.holes, [&](const Ring& hole) { return -signedArea(hole) < leastHole; });
    core = mitred(shape, -tolerance);
    cell = mitred(cornersOf(shape), gap / 2);
    cellArea = area(cell);
    addCorners(cell.outline, corners);
    for (const Ring& hole : cell.holes) {
        addCorners(hole, corners);
    }
    for (const TileCorner& corner : corners) {
        sharpest = std::min(sharpest, corner.angle);
    }
    family = hashOf({want.value / part.area() * 1000, 0});
    forEachEdge(cell, [&](const Segment& edge) {
        edgeLengths.push_back(distance(edge.from, edge.to));
        family += hashOf(part.turnsFreely() ? Point{edgeLengths.back(), 0} : edge.to - edge.from);
    });
    for (const double angle : part.spec().rotations) {
        family += hashOf({0.5, angle});
    }
    // Free turning keeps the sequence of the corners, which tells a shape from its mirror image.
    for (const TileCorner& corner : corners) {
        family += 3 * hashOf({corner.aheadLength, corner.angle});
    }
}

}  // namespace ark::exact
