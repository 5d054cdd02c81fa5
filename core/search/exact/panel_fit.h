// The most valuable panels on one sheet, or all of them in the least length.
#pragma once

#include "core/nesting/step_budget.h"
#include "core/search/exact/panel_job.h"

namespace ark::exact {

/// The same panels, moved as far towards the low end of the sheet as was found possible before
/// the effort had spent `until` steps.
Panels squeezed(const PanelJob& job, Panels panels, StepBudget& effort, std::uint64_t until);

Fit fitPanels(const PanelJob& job, StepBudget& effort, std::uint64_t until);

}  // namespace ark::exact
