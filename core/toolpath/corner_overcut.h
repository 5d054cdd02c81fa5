// Lets a tangential blade run past each corner at which it is lifted, as far as there is waste.
#pragma once

#include "core/geometry/box_grid.h"
#include "core/geometry/placed_tree.h"
#include "core/toolpath/toolpath.h"

namespace ark {

class CornerOvercut {
public:
    /// The blade stays within `reach`.
    CornerOvercut(const Job& job, const std::vector<Placement>& placements, double length,
                  const Box& reach);

    /// Begins each cut of the knife earlier and ends it later. Returns how many of those ends
    /// another part or a defect has kept short.
    std::size_t lengthen(PartPath& part) const;

private:
    enum class Obstacle { None, OwnPartOrEdge, Neighbour };

    Obstacle obstacleAt(std::size_t cut, Point tip) const;
    /// The farthest point that the blade may run on to, and what stops it there.
    std::pair<Point, Obstacle> runOn(std::size_t cut, Point from, Point way) const;

    double length_;
    Box reach_;
    EdgeTree outline_;
    /// The parts, then the defects.
    std::vector<PlacedTree> shapes_;
    /// For each part, its order's margin at defects.
    std::vector<double> margins_;
    BoxGrid grid_;
};

}  // namespace ark
