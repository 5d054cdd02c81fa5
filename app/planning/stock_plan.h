// The steps of a plan over the stock, as the database keeps them.
#pragma once

#include "hal/database/plan_store.h"

namespace ark::app {

hal::PlanStep planStep(const hal::StockName& hide, const Order& order,
                       const std::vector<Placement>& placements);
/// Throws InputError.
std::vector<Placement> placementsOf(const hal::PlanStep& step, const Order& order);
/// Why the steps cannot be read; empty if they can.
Message damageOfPlan(const std::vector<hal::PlanStep>& steps, const Order& order);

}  // namespace ark::app
