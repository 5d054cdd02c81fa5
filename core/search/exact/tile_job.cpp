#include "core/search/exact/tile_job.h"

#include "core/geometry/boolean.h"
#include "core/model/limits.h"
#include "core/rules/clearance.h"

namespace ark::exact {
namespace {

constexpr std::size_t mostCorners = 32;
/// Of one outline as it is drawn, with the vertices along its straight edges.
constexpr std::size_t mostVertices = 400;
/// Of the defects, poor zones and pinned parts together.
constexpr std::size_t mostFixedVertices = 600;
constexpr std::size_t mostKinds = 200;
/// Bounds the depth of the search.
constexpr double mostCopies = 600;

bool hasFewCorners(const Polygon& polygon) {
    return vertexCount(polygon) <= mostVertices && vertexCount(cornersOf(polygon)) <= mostCorners;
}

std::size_t fixedVertices(const Job& job, const std::vector<Placement>& pinned) {
    std::size_t count = 0;
    for (const Ring& defect : job.hide.defects()) {
        count += defect.size();
    }
    for (const QualityZone& zone : job.hide.zones()) {
        count += zone.outline.size();
    }
    for (const Placement& placement : pinned) {
        count += vertexCount(job.list.parts()[placement.part].shape());
    }
    return count;
}

Point axisOf(const Ring& sheet) {
    Point longest;
    forEachEdge(sheet, [&](const Segment& edge) {
        longest = length(edge.to - edge.from) > length(longest) ? edge.to - edge.from : longest;
    });
    return longest / (longest.x + longest.y < 0 ? -length(longest) : length(longest));
}

/// The cells of all that no part may cover.
std::vector<Polygon> takenCells(const Job& job, const std::vector<Placement>& pinned,
                                const Clearance& clearance, const Ring& sheet) {
    std::vector<Polygon> taken;
    for (const Ring& defect : job.hide.defects()) {
        taken.push_back(
            mitred(cornersOf({defect, {}}), clearance.defectMargin - clearance.gap / 2));
    }
    for (const Placement& placement : pinned) {
        taken.push_back(mitred(cornersOf(placedShape(job.list, placement)), clearance.gap / 2));
    }
    if (job.reach && !job.reach->contains(job.hide.bounds())) {
        const Box reach = job.reach->grown(clearance.gap / 2).clippedTo(bounds(sheet).grown(5));
        taken.push_back({toRing(bounds(sheet).grown(10)), {}});
        if (!reach.empty()) {
            taken.back().holes.push_back(clockwise(toRing(reach)));
        }
    }
    return taken;
}

}  // namespace

bool isStraightEdged(const Hide& hide) {
    return hasFewCorners({hide.outline(), {}});
}

std::optional<TileJob> asTileJob(const Job& job, const std::vector<Want>& wants,
                                 const std::vector<Placement>& pinned) {
    if (wants.size() > mostKinds || fixedVertices(job, pinned) > mostFixedVertices ||
        !isStraightEdged(job.hide)) {
        return std::nullopt;
    }
    const Clearance clearance(job.list);
    TileJob tiles{&job, pinned, {}, clearance.gap};
    double smallest = Box::endless;
    for (const Want& want : wants) {
        smallest = std::min(smallest, job.list.parts()[want.part].area());
    }
    for (const Want& want : wants) {
        if (!hasFewCorners({job.list.parts()[want.part].shape().outline, {}})) {
            return std::nullopt;
        }
        const Tile& tile = tiles.tiles.emplace_back(job.list, want, clearance.gap, 0.99 * smallest);
        if (!hasFewCorners(tile.shape)) {
            return std::nullopt;
        }
        tiles.wantedArea += tile.cellArea * want.count;
        tiles.copies += want.count;
    }
    if (std::min(static_cast<double>(tiles.copies), job.hide.usableArea() / smallest) >
        mostCopies) {
        return std::nullopt;
    }
    tiles.sheet =
        mitred(cornersOf({job.hide.outline(), {}}), clearance.gap / 2 - clearance.margin).outline;
    tiles.taken = takenCells(job, pinned, clearance, tiles.sheet);
    tiles.axis = axisOf(job.hide.outline());
    // Mitres at needle-sharp tips can run beyond the range of the set operations.
    Box all = bounds(tiles.sheet);
    for (const Polygon& cell : tiles.taken) {
        forEachEdge(cell, [&](const Segment& edge) { all.add(edge.from); });
    }
    if (!Box{{}, {}}.grown(2 * limits::coordinate).contains(all)) {
        return std::nullopt;
    }
    tiles.freeArea = tiles.taken.empty() ? signedArea(tiles.sheet)
                                         : area(difference({{tiles.sheet, {}}}, tiles.taken));
    return tiles;
}

}  // namespace ark::exact
