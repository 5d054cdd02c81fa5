// Why parts were left over.
#pragma once

#include "core/model/layout.h"

namespace ark {

/// What is still wanted after these placements. A part with no copy placed is tried on the empty
/// hide, with one rule after another lifted; `turning` says whether the method could turn it.
std::vector<Unplaced> findUnplaced(const Job& job, const std::vector<Placement>& placements,
                                   bool turning);

}  // namespace ark
