// How well the leather has been used, and how much more an order will need. docs/operating.md
// defines these figures.
#pragma once

#include "app/session/table_load.h"

namespace ark::app {

/// The area of its good parts over that of its leather, in percent. None before the first hide.
std::optional<double> yieldOf(const hal::OrderRecord& order);
/// The same for one job. While it is open, the parts that it has yet to cut count as good.
double yieldOf(const hal::JobRecord& job);
/// For each of its kits, how many are complete, and the sum of those.
std::vector<int> kitsDone(const hal::OrderRecord& order);
int pairsOf(const hal::OrderRecord& order);
/// With those on the table, if hides go on taking what has been laid out on them. None until a
/// first layout shows what a hide takes.
std::optional<int> estimateHides(const hal::OrderRecord& order, const CurrentJob& job,
                                 const TableLoad& table);
/// Whether the knife is at work on a hide that has yet to give parts to this order, or with 0 to
/// any.
bool isBeingCutFor(const CurrentJob& job, std::int64_t order);

}  // namespace ark::app
