#include "app/planning/stock_plan.h"

#include "protocol/json/layout_json.h"

namespace ark::app {

std::vector<Placement> placementsOf(const hal::PlanStep& step, const Order& order) {
    const protocol::json::value list = protocol::parseJson(step.placements);
    std::vector<Placement> placements;
    for (const protocol::Field& placement : protocol::Field(list).elements()) {
        placements.push_back(protocol::readPlacement(placement, order));
    }
    return placements;
}

hal::PlanStep planStep(const hal::StockName& hide, const Order& order,
                       const std::vector<Placement>& placements) {
    return {hide,
            protocol::toJsonLine(protocol::jsonList(placements, [&](const Placement& placement) {
                return protocol::toJson(order, placement);
            }))};
}

Message damageOfPlan(const std::vector<hal::PlanStep>& steps, const Order& order) {
    for (const hal::PlanStep& step : steps) {
        try {
            placementsOf(step, order);
        } catch (const InputError& error) {
            return placed(step.hide.id, error.message());
        }
    }
    return {};
}

}  // namespace ark::app
