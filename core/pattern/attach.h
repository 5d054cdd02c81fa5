// Gives a drawing's notches, drill holes, grain lines, inner lines and labels to their parts.
#pragma once

#include "core/pattern/assemble.h"
#include "core/pattern/loops.h"

namespace ark {

/// A part that is being put together.
struct Draft {
    const Loop* outline = nullptr;
    PartSpec spec;
    double grainLength = 0;
    bool labelled = false;
    /// A text has given its quantity.
    bool counted = false;
};

/// The drafts come largest first, and there is at least one. Marks are clipped to their part.
void attachMarks(std::vector<Draft>& drafts, const std::vector<Stroke>& marks,
                 const Drawing& drawing, const Assembly& how, Intake& intake);
/// Each quality zone among the marks goes to the part that has most of it, unless the drawing has
/// a hide, whose zones they then are.
void attachZones(std::vector<Draft>& drafts, const std::vector<Stroke>& marks, double widestGap,
                 Intake& intake);

}  // namespace ark
