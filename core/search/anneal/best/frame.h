// A position and a heading, without trigonometry.
#pragma once

#include "core/geometry/point.h"

namespace ark::best {

struct Frame {
    Point at;
    /// Where the frame's x axis points; a unit vector.
    Point axis{1, 0};

    Point turned(Point p) const { return axis * p.x + leftOf(axis) * p.y; }
    Point unturned(Point p) const { return {dot(p, axis), cross(axis, p)}; }
    Point toWorld(Point p) const { return at + turned(p); }
    Point toLocal(Point p) const { return unturned(p - at); }
    /// Turned about its own origin by the angle with this tangent.
    Frame twisted(double tangent) const {
        const Point tilted = axis + leftOf(axis) * tangent;
        return {at, tilted / length(tilted)};
    }
};

}  // namespace ark::best
