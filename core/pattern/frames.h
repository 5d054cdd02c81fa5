// Page backgrounds, frames and title blocks.
#pragma once

#include "core/pattern/loop_tree.h"

namespace ark {

/// Takes out the rectangles that stand round the parts, with their title blocks. One that could
/// as well be a part with holes stays, and is asked about.
void findFrames(LoopTree& tree, const std::vector<Box>& pages);

/// Whether it is a common sheet of paper, or up to `margins` smaller each way.
bool isPaperSize(const Box& box, double margins);

}  // namespace ark
