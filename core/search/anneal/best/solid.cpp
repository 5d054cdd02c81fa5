#include "core/search/anneal/best/solid.h"

namespace ark::best {
namespace {

Region simplifiedRegion(Region region, double tolerance) {
    for (Polygon& polygon : region) {
        polygon.outline = simplified(polygon.outline, tolerance);
        for (Ring& hole : polygon.holes) {
            hole = simplified(hole, tolerance);
        }
    }
    return region;
}

/// Calls visit(edge, whether the vertex it starts at points out of the solid).
template <class Visit>
void walk(const Region& region, bool hollow, Visit&& visit) {
    const auto walkRing = [&](const Ring& ring) {
        Point before = ring.empty() ? Point{} : ring.back();
        forEachEdge(ring, [&](const Segment& edge) {
            const double turn = cross(edge.from - before, edge.to - edge.from);
            visit(edge, hollow ? turn < 0 : turn > 0);
            before = edge.from;
        });
    };
    for (const Polygon& polygon : region) {
        walkRing(polygon.outline);
        std::ranges::for_each(polygon.holes, walkRing);
    }
}

}  // namespace

Solid::Solid(const Region& region, bool hollow, const Resolution& resolution)
    : edges(region),
      field(EdgeTree(simplifiedRegion(region, resolution.tolerance / 3)), hollow, resolution.cell,
            resolution.pad),
      coarse(EdgeTree(simplifiedRegion(region, resolution.tolerance)), hollow,
             std::max(resolution.coarseCell, 2 * resolution.cell), resolution.pad) {
    walk(region, hollow, [&](const Segment& edge, bool convex) {
        if (convex) {
            corners.push_back(edge.from);
        }
    });
    // Two shapes first meet at a convex vertex of one. The samples between those only keep thin
    // shapes from crossing, so a hollow stretch needs no more than a straight one.
    double sinceLast = 0;
    walk(simplifiedRegion(region, resolution.tolerance), hollow,
         [&](const Segment& edge, bool convex) {
             const double size = distance(edge.from, edge.to);
             const int pieces = static_cast<int>(size / resolution.spacing) + 1;
             for (int i = 0; i < pieces; ++i) {
                 if ((i == 0 && convex) || sinceLast + size / pieces > resolution.spacing) {
                     samples.add(edge.from + (edge.to - edge.from) * (1.0 * i / pieces));
                     sinceLast = 0;
                 }
                 sinceLast += size / pieces;
             }
         });
}

}  // namespace ark::best
