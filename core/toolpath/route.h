// The order in which to visit closed contours, and where to enter each.
#pragma once

#include <functional>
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
/// The same for rings that are made one at a time.
std::vector<Visit> planRoute(std::size_t count, const std::function<Ring(std::size_t)>& ringAt,
                             Point from);

/// Visits every box by its number, each time the one of least `cost` from where the last was left.
/// The cost is at least the squared distance to the box. `visit` returns where the way goes on
/// from.
void visitNearestFirst(const std::vector<Box>& boxes, Point here,
                       const std::function<double(std::size_t, Point)>& cost,
                       const std::function<Point(std::size_t)>& visit);

/// The entry that makes the way from `from` over the ring to `to` shortest.
Entry bestEntry(const Ring& ring, Point from, Point to);

}  // namespace ark
