// How the head's true motion differs from what its controller is told.
#pragma once

#include "core/geometry/box.h"

namespace ark {

/// The table's zero and the direction of its X axis are true by definition.
struct Gantry {
    /// Beyond these, the controller's steps or the frame itself must be put right.
    static constexpr double mostScaleError = 0.05;
    static constexpr double mostSkew = 2;

    /// The millimetres that each axis moves when it is told to move one.
    Point scale{1, 1};
    /// Degrees by which the Y axis leans towards +X.
    double skew = 0;

    /// Where the head truly goes when it is sent to this place.
    Point actual(Point commanded) const;
    /// Where it must be sent to reach this one.
    Point commanded(Point place) const;
    /// The true places that it reaches within this travel, as far as they form a box.
    Box reachWithin(const Box& travel) const;

    friend bool operator==(const Gantry&, const Gantry&) = default;
};

/// A rectangle as it has come out on the table.
struct MeasuredFigure {
    /// What was asked for.
    Point size;
    Point sides;
    /// The diagonals from the lower left corner and from the upper left one.
    double rising = 0;
    double falling = 0;
};

/// The gantry that makes this figure while `inUse` is corrected for. Throws InputError if the
/// measures contradict each other, or the error is too large to correct.
Gantry measuredGantry(const MeasuredFigure& figure, const Gantry& inUse);

}  // namespace ark
