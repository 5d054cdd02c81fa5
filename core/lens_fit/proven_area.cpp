#include "core/lens_fit/proven_area.h"

#include "core/model/input_error.h"
#include "core/model/limits.h"

namespace ark {

namespace {

/// Points all round the marks, in the picture.
Ring rimOf(const std::vector<PointPair>& pairs) {
    constexpr double fewestPoints = 32;
    Ring seen;
    seen.reserve(pairs.size());
    for (const PointPair& pair : pairs) {
        seen.push_back(pair.camera);
    }
    const Ring hull = convexHull(std::move(seen));
    const double spacing = perimeter(hull) / fewestPoints;
    Ring rim;
    forEachEdge(simplified(hull, spacing / 200), [&](const Segment& edge) {
        const auto pieces = static_cast<int>(std::ceil(distance(edge.from, edge.to) / spacing));
        for (int i = 0; i < pieces; ++i) {
            rim.push_back(edge.from + (edge.to - edge.from) * i / pieces);
        }
    });
    return rim;
}

void expectProvenWithin(const Ring& rim, const Calibration& map, const DoubtAt& doubt) {
    constexpr int rings = 8;
    const Point middle = centroid(rim);
    Point weakest = middle;
    double worst = doubt(middle);
    for (const Point edge : rim) {
        for (int ring = 1; ring <= rings; ++ring) {
            const Point camera = middle + (edge - middle) * ring / rings;
            if (const double own = doubt(camera); !(own <= worst)) {
                worst = own;
                weakest = camera;
            }
        }
    }
    if (const double limit = map.marks().errorLimit(); !(worst <= limit)) {
        const Point place = map(weakest);
        throw InputError(coded("calibration_unproven", worst, place.x, place.y, limit));
    }
}

}  // namespace

Ring provenArea(const Calibration& map, const DoubtAt& doubt, double farthest) {
    const Ring rim = rimOf(map.pairs());
    expectProvenWithin(rim, map, doubt);
    const Point middle = centroid(rim);
    Ring proven;
    proven.reserve(rim.size());
    for (const Point edge : rim) {
        Point last = map(edge);
        // The steps grow, since exact marks can prove much more than they span.
        double beyond = 0.01;
        while (1 + beyond <= farthest) {
            const Point camera = edge + (edge - middle) * beyond;
            const std::optional<Point> place = map.mapped(camera);
            if (!place || length(*place) > limits::coordinate ||
                !(doubt(camera) <= map.marks().errorLimit())) {
                break;
            }
            last = *place;
            beyond += std::max(0.01, beyond / 5);
        }
        proven.push_back({std::round(last.x), std::round(last.y)});
    }
    return proven;
}

}  // namespace ark
