#include "core/geometry/contour.h"

#include <algorithm>

namespace ark {
namespace {

/// Appends the points strictly between `from` and `to`, halving the arc at its shoulder point.
void flattenArc(Point from, const Conic& arc, Point to, double sagitta, Ring& out) {
    // No point of the arc is farther from the chord than f times the apex is.
    if (arc.f * std::sqrt(squaredDistance(Segment{from, to}, arc.apex)) <= sagitta &&
        dot(arc.apex - from, to - from) >= 0 && dot(arc.apex - to, from - to) >= 0) {
        return;
    }
    if (arc.f * std::max(distance(arc.apex, from), distance(arc.apex, to)) <= sagitta) {
        return;
    }
    const Point first = from + (arc.apex - from) * arc.f;
    const Point second = to + (arc.apex - to) * arc.f;
    const Point shoulder = (first + second) / 2;
    const double weight = std::sqrt((1 + arc.f / (1 - arc.f)) / 2);
    const double f = weight / (1 + weight);
    flattenArc(from, {first, f}, shoulder, sagitta, out);
    out.push_back(shoulder);
    flattenArc(shoulder, {second, f}, to, sagitta, out);
}

}  // namespace

Contour toContour(const Ring& ring) {
    Contour contour;
    contour.reserve(ring.size());
    for (const Point p : ring) {
        contour.push_back({p, std::nullopt});
    }
    return contour;
}

bool isCurved(const Contour& contour) {
    return std::ranges::any_of(contour, [](const Vertex& v) { return v.arc && v.arc->f > 0; });
}

Ring flattened(const Contour& contour, double sagitta) {
    Ring ring;
    for (std::size_t i = 0; i < contour.size(); ++i) {
        const Vertex& next = contour[(i + 1) % contour.size()];
        ring.push_back(contour[i].to);
        if (next.arc) {
            flattenArc(contour[i].to, *next.arc, next.to, sagitta, ring);
        }
    }
    return ring;
}

}  // namespace ark
