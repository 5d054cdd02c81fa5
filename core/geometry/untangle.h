// Takes a ring that touches or crosses itself apart into simple loops.
#pragma once

#include <optional>

#include "core/geometry/polygon.h"

namespace ark {

struct Untangled {
    /// Simple rings in the direction they were drawn, largest first. Each loop that was cut off
    /// starts at its knot.
    std::vector<Ring> loops;
    /// Stretches that enclose nothing: spikes, or the whole ring if it is a line or a point.
    std::vector<Segment> whiskers;
    /// A place where the ring meets itself, if it does.
    std::optional<Point> knot;
};

/// Repeated points are dropped. Gives nothing for a scribble with thousands of crossings.
std::optional<Untangled> untangle(const Ring& ring);

}  // namespace ark
