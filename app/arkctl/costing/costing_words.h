// A plan's costing, as people read it.
#pragma once

#include "protocol/json/costing_json.h"

namespace ark::app {

/// Several orders have no pair in common, so it is left out without `ofOneOrder`.
std::string pileCostWords(const protocol::PlanFigures& figures, bool ofOneOrder = true);

/// One order's share of a plan.
std::string orderCostWords(const std::string& order, const protocol::CostReport& costing);

}  // namespace ark::app
