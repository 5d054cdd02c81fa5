// A whole order of straight-edged parts on identical sheets, by one exact fit after another.
#pragma once

#include "core/model/layout.h"
#include "core/nesting/step_budget.h"

namespace ark::exact {

/// One list of placements for each copy of the job's sheet that is cut, at most `sheets`. It may
/// leave parts out, and is empty where fitExactly() does not apply.
std::vector<std::vector<Placement>> tileSheets(const Job& job, std::size_t sheets,
                                               StepBudget& effort);

}  // namespace ark::exact
