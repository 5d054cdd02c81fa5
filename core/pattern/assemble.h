// From a drawing's lines to parts with their holes and marks, or to a hide.
#pragma once

#include "core/model/hide.h"
#include "core/pattern/drawing.h"

namespace ark {

/// What becomes of lines inside a part that the file gives no purpose.
enum class InnerLines {
    Draw,   ///< all are drawn
    Holes,  ///< closed ones are cut out, open ones drawn
    Cut,    ///< closed ones are cut out, open ones slit
};

struct Assembly {
    double widestGap = 0.5;
    InnerLines inner = InnerLines::Holes;
    /// The order is counted in pairs, so a count on a part may be that of one shoe or of two.
    bool inPairs = false;
};

/// In the file's sequence. An id is empty or repeated where the drawing names no better.
/// An outline that cannot be cut is left out with its holes and a question; it throws InputError
/// if it belongs to a named piece, or if there is no other.
/// A part that is drawn far off is brought near the origin; `shifts` gets how far each was moved.
std::vector<PartSpec> assembleParts(Drawing drawing, const Assembly& how, Intake& intake,
                                    std::vector<Point>* shifts = nullptr);

/// The largest outline that is no frame, with the closed lines on it as defects. Throws InputError.
HideScan assembleHide(Drawing drawing, const Assembly& how, Intake& intake);

}  // namespace ark
