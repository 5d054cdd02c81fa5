// One conic arc: the rational quadratic Bezier curve of weight f / (1 - f).
#pragma once

#include <array>

#include "core/geometry/point.h"

namespace ark {

struct ConicArc {
    Point from;
    Point apex;
    Point to;
    double f = 0;

    double weight() const { return f / (1 - f); }
    /// `t` runs from 0 to 1.
    Point at(double t) const;
    Point velocity(double t) const;
    /// Split at the shoulder point, where the arc crosses its median.
    std::array<ConicArc, 2> halves() const;

    /// Between arc and chord; positive if the arc lies to the right of the chord.
    double segmentArea() const;
    double length() const;
    /// The greatest dot(p, axis) over the arc.
    double reach(Point axis) const;
    /// One step from `t` towards the foot of the normal through `p`.
    double stepTowards(Point p, double t) const;
    /// Where the arc is nearest to `p`.
    double nearest(Point p) const;
};

}  // namespace ark
