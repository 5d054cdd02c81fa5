// The steps of a plan over the stock, as the database keeps them.
#pragma once

#include "hal/database/plan_store.h"

namespace ark::app {

hal::PlanStep planStep(const hal::StockName& hide, const CutList& list,
                       const std::vector<Placement>& placements);
/// Throws InputError.
std::vector<Placement> placementsOf(const hal::PlanStep& step, const CutList& list);
/// Why the steps cannot be read; empty if they can.
Message damageOfPlan(const std::vector<hal::PlanStep>& steps, const CutList& list);

}  // namespace ark::app
