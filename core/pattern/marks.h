// Keeps marks on their part.
#pragma once

#include "core/model/part.h"
#include "core/pattern/budget.h"

namespace ark {

using Polyline = std::vector<Point>;

/// A polyline against a ring.
struct Clipped {
    /// The stretches inside the ring or along it.
    std::vector<Polyline> kept;
    /// Lengths.
    double inside = 0;
    double along = 0;
    double outside = 0;
};

Clipped clip(const Polyline& line, const Ring& ring, Budget& budget);
Point nearestOnEdge(const Ring& ring, Point p);

/// A notch in from the point of the counter-clockwise outline nearest to `at`. It follows
/// `heading`, or its opposite, if that leads into the part, and is square to the edge otherwise.
std::optional<Mark> notchAt(const Ring& outline, Point at, Point heading, double depth,
                            Budget& budget);

/// After the outline has changed: notches start on it again, and no mark leaves it.
void seatMarks(PartSpec& part, Messages& warnings);

}  // namespace ark
