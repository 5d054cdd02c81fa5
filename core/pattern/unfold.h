// Makes a whole piece of a half drawn against its mirror line.
#pragma once

#include "core/pattern/drawing.h"

namespace ark {

/// Mirrors the boundary and all inside it in the drawing's Fold stroke, which is used up. A piece
/// that lies on both sides of the line is whole already. Throws InputError if a half does not
/// reach the line.
void unfold(Drawing& piece, double widestGap, Intake& intake);

}  // namespace ark
