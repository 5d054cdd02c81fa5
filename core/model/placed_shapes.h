// The shapes of a layout, in memory that does not grow with placements times vertices.
#pragma once

#include "core/geometry/placed_tree.h"
#include "core/model/layout.h"

namespace ark {

/// One for each placement.
std::vector<PlacedTree> placedTrees(const CutList& list, const std::vector<Placement>& placements);
/// The convex hull of all the placed parts.
Ring placedHull(const CutList& list, const std::vector<Placement>& placements);
/// Of its shape and its marks.
std::size_t pointsOf(const Part& part);
std::size_t placedPoints(const CutList& list, const std::vector<Placement>& placements);

}  // namespace ark
