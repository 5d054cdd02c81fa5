// Jobs made by cutting a sheet into pieces, so that all the pieces are known to fit.
#pragma once

#include "core/geometry/random.h"
#include "core/model/layout.h"

namespace ark::test {

enum class Cuts {
    Square,   ///< parallel to the sides: panels and straps
    Slanted,  ///< at any angle, some through corners: triangles and other convex shapes
    Stepped,  ///< square cuts, and corners cut out: L-shapes
};

enum class Turns { None, Quarters, Any };

struct CutSheet {
    int pieces = 5;
    Cuts cuts = Cuts::Square;
    Turns turns = Turns::None;
    double gap = 0;
    double margin = 0;
    double sheetAngle = 0;
    /// The sheet is longer than needed by x, and wider by y.
    Point spare;
    /// Coordinates are multiples of this, unless it is 0.
    double rounding = 0;
};

/// Each piece is a part of its own, drawn somewhere else and turned as its rotations allow.
Job cutSheetJob(const CutSheet& how, Random& random);

}  // namespace ark::test
