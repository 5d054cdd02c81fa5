// The search for the layout of the hide on the table.
#include "app/arkworker/perform.h"
#include "app/planning/stock_plan.h"
#include "core/search/foresight.h"
#include "core/stock/carry_over.h"
#include "hal/database/storage.h"

namespace ark::app {
namespace {

/// What the stored plan has for this hide, unless it is damaged.
std::optional<PlannedHide> plannedHide(const NestTask& task) {
    const hal::Storage storage(task.database, hal::Access::Read);
    const CutList& list = task.job.list;
    const std::vector<hal::PlanStep> steps = storage.plan.steps();
    const auto own = std::ranges::find(steps, task.planned.value(), &hal::PlanStep::hide);
    if (own == steps.end() || !damageOfPlan(steps, list).empty()) {
        return std::nullopt;
    }
    std::vector<Placement> elsewhere;
    for (const hal::PlanStep& step : steps) {
        if (step.hide != own->hide) {
            std::ranges::copy(placementsOf(step, list), std::back_inserter(elsewhere));
        }
    }
    try {
        return PlannedHide{storage.stock.hide(own->hide.number), placementsOf(*own, list),
                           tally(list, elsewhere), elsewhere.empty()};
    } catch (const hal::UnreadableRecord&) {
        return std::nullopt;  // the operator was told of that when the hide was recognised
    }
}

}  // namespace

NestResult perform(const NestTask& task, const Caller& caller) {
    const NestControl control{caller.finish, [&](const std::vector<Placement>& better) {
                                  caller.progress(protocol::toValue(better));
                              }};
    if (const auto planned = task.planned ? plannedHide(task) : std::nullopt) {
        return {nestAsPlanned(task.job, *planned, task.options, control), false, true};
    }
    ForesightLayout found = nestWithForesight(task.job, task.others, task.options, control);
    return {std::move(found.layout), found.setAside};
}

}  // namespace ark::app
