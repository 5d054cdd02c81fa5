// Distances and crossings of line segments.
#pragma once

#include <algorithm>

#include "core/geometry/box.h"

namespace ark {

struct Segment {
    Point from;
    Point to;

    Box bounds() const {
        return {{std::min(from.x, to.x), std::min(from.y, to.y)},
                {std::max(from.x, to.x), std::max(from.y, to.y)}};
    }
};

inline Point nearestPoint(const Segment& segment, Point p) {
    const Point along = segment.to - segment.from;
    const double squared = dot(along, along);
    const double t = squared > 0 ? dot(p - segment.from, along) / squared : 0;
    return segment.from + along * std::clamp(t, 0.0, 1.0);
}

inline double squaredDistance(const Segment& segment, Point p) {
    const Point away = p - nearestPoint(segment, p);
    return dot(away, away);
}

/// True when each passes through the other's interior; touching does not count.
inline bool crosses(const Segment& a, const Segment& b) {
    const Point u = a.to - a.from;
    const Point v = b.to - b.from;
    return cross(u, b.from - a.from) * cross(u, b.to - a.from) < 0 &&
           cross(v, a.from - b.from) * cross(v, a.to - b.from) < 0 &&
           a.bounds().meets(b.bounds());  // on one line, the signs above are rounding noise
}

/// Where the lines of two segments that are not parallel meet.
inline Point crossing(const Segment& a, const Segment& b) {
    const Point u = a.to - a.from;
    const Point v = b.to - b.from;
    return a.from + u * (cross(b.from - a.from, v) / cross(u, v));
}

inline double squaredDistance(const Segment& a, const Segment& b) {
    if (crosses(a, b)) {
        return 0;
    }
    return std::min({squaredDistance(a, b.from), squaredDistance(a, b.to),
                     squaredDistance(b, a.from), squaredDistance(b, a.to)});
}

}  // namespace ark
