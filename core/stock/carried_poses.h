// Moves planned placements from the stored hide onto a new scan of it.
#pragma once

#include "core/stock/carry_over.h"

namespace ark::stock {

/// The placements on job.hide, where they may overlap a little. Those are left out that are no
/// longer wanted, that a pinned part stands for, that are out of reach, or that would lie at an
/// angle which is not listed, each with the rest of its matched set. The planned placements must be
/// numbered. Empty if the hides cannot be aligned.
std::vector<Placement> carriedPoses(const Job& job, const PlannedHide& planned,
                                    const std::vector<Placement>& pinned);

}  // namespace ark::stock
