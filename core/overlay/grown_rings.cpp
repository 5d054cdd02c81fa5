#include "core/overlay/grown_rings.h"

#include "core/geometry/boolean.h"

namespace ark {

std::vector<Ring> grownRings(const Ring& ring, double by) {
    constexpr double coarseness = 0.5;
    const Ring coarse = simplified(ring, coarseness);
    const double toCorner = (by + coarseness) / direction(22.5).x;
    std::vector<Ring> pieces{coarse};
    forEachEdge(coarse, [&](const Segment& edge) {
        std::vector<Point> octagons;
        for (int corner = 0; corner < 8; ++corner) {
            const Point out = direction(45.0 * corner) * toCorner;
            octagons.insert(octagons.end(), {edge.from + out, edge.to + out});
        }
        pieces.push_back(convexHull(std::move(octagons)));
    });
    std::vector<Ring> outlines;
    for (const Polygon& polygon : unionOf(toPolygons(pieces))) {
        outlines.push_back(simplified(polygon.outline, 0.01));
    }
    return outlines;
}

}  // namespace ark
