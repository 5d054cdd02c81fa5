// Looks for a scanned hide in the stock, and gives it what the records know of it.
#pragma once

#include "app/commands/scan.h"
#include "app/tasks/run_task.h"

namespace ark::app {

struct LookUp {
    TaskControl control;
    /// As in LookUpTask.
    std::optional<std::int64_t> identified;
    bool uncut = false;
};

/// The scan as the hide in stock that it shows, or with the hides that it may be. The worker finds
/// the match, but the marks are carried here, since the hide is the verifier's input. Throws
/// TaskFailure, or InputError if the old cuts of that hide cannot be laid on the scan.
Scanned recognised(Scanned scanned, const hal::Storage& storage, const LookUp& how);
/// The job's scan as the hide that the operator has named, without the stretch zones that were
/// estimated for it if the stock knows better. Throws like recognised().
Scanned identified(const hal::JobRecord& record, const hal::Storage& storage, const LookUp& how);
/// What is left of a closed job's hide, where it lies. Throws InputError if no leather is.
Arrival leftoverOnTable(const hal::Storage& storage, const hal::JobRecord& record,
                        const Settings& settings);

}  // namespace ark::app
