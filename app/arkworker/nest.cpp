// The search for the layout of the hide on the table.
#include "app/arkworker/perform.h"
#include "app/arkworker/stored_plan.h"
#include "core/model/specks.h"
#include "core/search/foresight.h"
#include "core/shuttle/shuttle.h"

namespace ark::app {
namespace {

/// A speck bars little leather itself, so its cost shows only in a layout. The shuttle makes a
/// quick one with the specks and one without.
Messages costOfSpecks(const Job& job, const NestOptions& options, const std::stop_token& finish) {
    HideScan clean = job.hide.scan();
    const std::size_t specks = dropSpecks(clean, speckSize);
    if (specks < manySpecks) {
        return {};
    }
    constexpr std::uint64_t mostSteps = 100'000'000;
    StepBudget steps = StepBudget::finishing(finish, nullptr, mostSteps);
    const auto yieldOn = [&](const Hide& hide) {
        return yieldPercent(job, shuttledOn({hide, job.list, job.reach}, options.step, {}, steps));
    };
    Messages repairs;
    const double lost = yieldOn(Hide(clean, repairs)) - yieldOn(job.hide);
    return {coded("specks_many", specks, speckSize,
                  lost >= 1 && !steps.over() ? coded("specks_cost", lost) : Message())};
}

}  // namespace

NestResult perform(const NestTask& task, const Caller& caller) {
    Messages warnings = costOfSpecks(task.job, task.options, caller.finish);
    const NestControl control{caller.finish, [&](const std::vector<Placement>& better) {
                                  caller.progress(protocol::toValue(better));
                              }};
    if (const auto planned = task.planned
                                 ? plannedHide(hal::Storage(task.database, hal::Access::Read),
                                               task.job.list, *task.planned)
                                 : std::nullopt) {
        return {nestAsPlanned(task.job, *planned, task.options, control), false, true,
                std::move(warnings)};
    }
    ForesightLayout found = nestWithForesight(task.job, task.others, task.options, control);
    return {std::move(found.layout), found.setAside, false, std::move(warnings)};
}

}  // namespace ark::app
