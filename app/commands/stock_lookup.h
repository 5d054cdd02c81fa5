// Looks for a scanned hide in the stock, and gives it what the records know of it.
#pragma once

#include "app/commands/scan.h"
#include "app/tasks/run_task.h"
#include "app/tasks/stock_tasks.h"

namespace ark::app {

struct LookUp {
    TaskControl control;
    /// As in LookUpTask.
    std::optional<std::int64_t> identified;
    bool uncut = false;
};

/// Has the worker look for the scan. Throws TaskFailure.
StockMatch matchOf(const Arrival& arrival, const hal::Storage& storage, const LookUp& how);
/// The scan as the hide in stock that it shows, or with the hides that it may be. The marks are
/// carried here, and not in the worker, since the hide is the verifier's input. Throws InputError
/// if the old cuts of that hide cannot be laid on the scan.
Scanned recognised(Scanned scanned, const hal::Storage& storage, const StockMatch& match);
/// The job's scan as the hide that the operator has named, without the stretch zones that were
/// estimated for it if the stock knows better. Throws like those two.
Scanned identified(const hal::JobRecord& record, const hal::Storage& storage, const LookUp& how);
/// What is left of a closed job's hide, where it lies. Throws InputError if no leather is.
Arrival leftoverOnTable(const hal::Storage& storage, const hal::JobRecord& record,
                        const Settings& settings);

}  // namespace ark::app
