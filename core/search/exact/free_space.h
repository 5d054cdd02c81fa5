// The edges and corners of what the cells laid so far leave free.
#pragma once

#include "core/nesting/step_budget.h"
#include "core/search/exact/tile.h"

namespace ark::exact {

/// A straight edge with the free space on its left.
struct Wall {
    Point from;
    Point to;
    /// The unit vector from `from` to `to`.
    Point along;
    /// The wall that ends where this one begins, and the free angle between them in degrees.
    std::size_t before = 0;
    double angle = 360;
    /// Whether the free space turns a convex corner at `to`.
    bool endsInCorner = false;

    double length() const { return dot(to - from, along); }
    bool beginsInCorner() const { return angle < 179.9; }
};

using Walls = std::vector<Wall>;

/// It only suggests poses, which Board then tests, so rounding here can cost a fit but never
/// makes a layout illegal.
class FreeSpace {
public:
    /// Strips narrower than `slack` count as filled.
    FreeSpace(const Ring& sheet, double slack, StepBudget& effort);

    const Walls& walls() const { return history_.back(); }
    double slack() const { return slack_; }
    void add(Polygon cell);
    void removeLast();

private:
    bool isFree(Point p) const;
    void link(Walls& walls) const;

    Ring sheet_;
    double slack_;
    StepBudget& effort_;
    std::vector<std::pair<Box, Polygon>> cells_;
    std::vector<Walls> history_;
};

}  // namespace ark::exact
