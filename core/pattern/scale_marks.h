// Test squares and rulers, by which a print's scale is checked.
#pragma once

#include "core/pattern/loop_tree.h"

namespace ark {

/// Takes them out, and slivers too thin to be parts. Asks where a test square is not of the size
/// that its caption states.
void findScaleMarks(LoopTree& tree);

bool isThinnerThanAPart(const Loop& loop);

}  // namespace ark
