// Ties a scan, or a stated feed, to the last hide that was cut.
#pragma once

#include "app/commands/scan.h"
#include "app/tasks/run_task.h"

namespace ark::app {

/// Makes the scan the next section of that hide, if the camera says so or their edges show it, and
/// returns whether it has. A scan that only may be one gets a question. Throws InputError if the
/// camera says so and it cannot be tied.
bool tieToLastCut(Scanned& scanned, const hal::Storage& storage, const Settings& settings,
                  const TaskControl& control);
/// The next section by the operator's word: of the scan that waits on the table, or else of what is
/// known of the hide. Throws protocol::Refusal or InputError.
Arrival advanced(const hal::JobRecord& last, double feed, bool roll, const hal::Storage& storage,
                 const Settings& settings);
/// Whether a question is settled once its scan is tied.
bool isSettledByTie(const Message& doubt);

}  // namespace ark::app
