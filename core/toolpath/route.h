// The order in which to visit closed contours, and where to enter each.
#pragma once

#include "core/geometry/polygon.h"

namespace ark {

/// A point on the edge that leaves vertex `edge`.
struct Entry {
    std::size_t edge = 0;
    Point at;
};

struct Visit {
    std::size_t ring = 0;
    Entry entry;
};

/// A short open tour from `from` that touches every ring once.
std::vector<Visit> planRoute(const std::vector<Ring>& rings, Point from);

/// The entry that makes the way from `from` over the ring to `to` shortest.
Entry bestEntry(const Ring& ring, Point from, Point to);

}  // namespace ark
