// What a layout may do without breaking a rule, and its user should still be told.
#pragma once

#include "core/model/layout.h"

namespace ark {

/// One message for each part whose grain nothing holds: the pole of a placed copy lies in none of
/// the hide's stretch zones, nor on bare leather that nesting gives a zone.
Messages unheldGrains(const Job& job, const std::vector<Placement>& placements);

}  // namespace ark
