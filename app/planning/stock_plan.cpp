#include "app/planning/stock_plan.h"

#include "protocol/json/layout_json.h"

namespace ark::app {

std::vector<Placement> placementsOf(const hal::PlanStep& step, const CutList& list) {
    const protocol::json::value stored = protocol::parseJson(step.placements);
    return protocol::readPlacements(protocol::Field(stored), list);
}

hal::PlanStep planStep(const hal::StockName& hide, const CutList& list,
                       const std::vector<Placement>& placements) {
    return {hide,
            protocol::toJsonLine(protocol::jsonList(placements, [&](const Placement& placement) {
                return protocol::toJson(list, placement);
            }))};
}

Message damageOfPlan(const std::vector<hal::PlanStep>& steps, const CutList& list) {
    for (const hal::PlanStep& step : steps) {
        try {
            placementsOf(step, list);
        } catch (const InputError& error) {
            return placed(step.hide.id, error.message());
        }
    }
    return {};
}

}  // namespace ark::app
