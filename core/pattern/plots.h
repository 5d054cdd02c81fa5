// What a plotting library draws round a pattern: a grid, and dots on its points.
#pragma once

#include "core/pattern/loop_tree.h"

namespace ark {

/// Takes out two families of evenly spaced lines, if they run right across a closed line.
void dropGrid(std::vector<Stroke>& strokes, Intake& intake);

/// Takes out the small filled circles that are centred on an outline.
void dropDotsOnOutlines(LoopTree& tree);

}  // namespace ark
