#include "core/geometry/boolean.h"

// Boost.Polygon, not Boost.Geometry: scanned defects share edges with the outline and with each
// other, and only snap rounding is safe on all such input.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <boost/polygon/polygon.hpp>
#pragma GCC diagnostic pop

namespace ark {
namespace {

namespace bp = boost::polygon;
using GridPoint = bp::point_data<int>;
using GridSet = bp::polygon_set_data<int>;
constexpr double gridPerMm = 1 / booleanGrid;

void insert(GridSet& set, const Ring& ring, bool hole) {
    std::vector<GridPoint> points;
    for (const Point p : ring) {
        const GridPoint rounded(static_cast<int>(std::lround(p.x * gridPerMm)),
                                static_cast<int>(std::lround(p.y * gridPerMm)));
        if (points.empty() || points.back() != rounded) {
            points.push_back(rounded);
        }
    }
    if (points.size() >= 3) {
        const auto winding = signedArea(ring) > 0 ? bp::COUNTERCLOCKWISE : bp::CLOCKWISE;
        set.insert_vertex_sequence(points.begin(), points.end(), winding, hole);
    }
}

GridSet toGrid(const std::vector<Polygon>& polygons) {
    GridSet set;
    for (const Polygon& polygon : polygons) {
        insert(set, polygon.outline, false);
        for (const Ring& hole : polygon.holes) {
            insert(set, hole, true);
        }
    }
    return set;
}

template <class GridRing>
Ring ringFromGrid(const GridRing& gridRing) {
    Ring ring;
    for (const GridPoint& p : gridRing) {
        ring.push_back({p.x() / gridPerMm, p.y() / gridPerMm});
    }
    if (ring.size() > 1 && ring.front() == ring.back()) {
        ring.pop_back();
    }
    return ring;
}

Region fromGrid(const GridSet& set) {
    std::vector<bp::polygon_with_holes_data<int>> pieces;
    set.get(pieces);
    Region region;
    for (const auto& piece : pieces) {
        Polygon polygon{counterClockwise(ringFromGrid(piece)), {}};
        for (auto hole = piece.begin_holes(); hole != piece.end_holes(); ++hole) {
            polygon.holes.push_back(clockwise(ringFromGrid(*hole)));
        }
        if (polygon.outline.size() >= 3) {
            region.push_back(std::move(polygon));
        }
    }
    return region;
}

}  // namespace

Region unionOf(const std::vector<Polygon>& polygons) {
    return fromGrid(toGrid(polygons));
}

Region difference(const std::vector<Polygon>& kept, const std::vector<Polygon>& removed) {
    return fromGrid(GridSet(bp::operators::operator-(toGrid(kept), toGrid(removed))));
}

Region intersection(const std::vector<Polygon>& a, const std::vector<Polygon>& b) {
    return fromGrid(GridSet(bp::operators::operator&(toGrid(a), toGrid(b))));
}

std::vector<Polygon> toPolygons(const std::vector<Ring>& rings) {
    std::vector<Polygon> polygons;
    polygons.reserve(rings.size());
    for (const Ring& ring : rings) {
        polygons.push_back({counterClockwise(ring), {}});
    }
    return polygons;
}

}  // namespace ark
