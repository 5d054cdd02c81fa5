// The answer to `pick_list`.
#pragma once

#include "core/picking/pick_list.h"
#include "hal/database/records.h"
#include "protocol/json/field.h"

namespace ark::app {

/// The parts of `last` and of the `earlier` jobs that lie on the table with it. Of a job that is
/// closed, only those that were cut count.
protocol::json::array pickListReport(const std::vector<hal::JobRecord>& earlier,
                                     const hal::JobRecord& last, Grouping by);

}  // namespace ark::app
