// The search for the layout of the hide on the table.
#include "app/arkworker/perform.h"
#include "app/arkworker/stored_plan.h"
#include "core/search/foresight.h"

namespace ark::app {

NestResult perform(const NestTask& task, const Caller& caller) {
    const NestControl control{caller.finish, [&](const std::vector<Placement>& better) {
                                  caller.progress(protocol::toValue(better));
                              }};
    if (const auto planned = task.planned
                                 ? plannedHide(hal::Storage(task.database, hal::Access::Read),
                                               task.job.list, *task.planned)
                                 : std::nullopt) {
        return {nestAsPlanned(task.job, *planned, task.options, control), false, true};
    }
    ForesightLayout found = nestWithForesight(task.job, task.others, task.options, control);
    return {std::move(found.layout), found.setAside};
}

}  // namespace ark::app
