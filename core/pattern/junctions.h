// Lines that end in the middle of other lines.
#pragma once

#include "core/pattern/drawing.h"

namespace ark {

/// Cuts each stroke wherever the end of a stroke lies on a vertex or a straight stretch of it, so
/// that chain() sees the junction.
std::vector<Stroke> splitAtEnds(std::vector<Stroke> strokes, Budget& budget);

}  // namespace ark
