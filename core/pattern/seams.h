// Of a cut line and a sew line, the outer one is cut, whichever way each is drawn.
#pragma once

#include "core/pattern/loop_tree.h"

namespace ark {

/// Some programs draw every outline in a broken linetype.
void takeDashedIfAll(std::vector<Stroke>& strokes, Intake& intake);

/// Looks among the marks for dashed lines and sew lines that close on no part. One that runs round
/// an outline takes its place; a dashed one with holes or a name in it is a part.
void findOuterSeams(std::vector<Loop>& loops, std::vector<Stroke>& marks, const Drawing& drawing,
                    double widestGap, Intake& intake);

/// A closed line that keeps its distance from the outline is drawn, if more than that speaks
/// against its being a hole.
void findInnerSeams(LoopTree& tree);

/// A closed line in another colour than its outline may be an ornament, and no hole.
void askOfSecondColours(LoopTree& tree);

}  // namespace ark
