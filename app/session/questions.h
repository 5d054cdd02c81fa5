// What the operator must answer before the waiting hide is cut. A plain start answers nothing.
#pragma once

#include "app/session/order_tracker.h"

namespace ark::app {

/// Empty once the cut has begun. `plan` is null until it has a layout.
Messages questionsOf(const CurrentJob& job, const OrderTracker& order, const TableLoad& table,
                     const Plan* plan, const SessionRules& rules);
/// Those of one hide.
Messages questionsOf(const hal::JobRecord& job, const Doubts& doubts, const OrderQueue& queue,
                     const Plan* plan, const SessionRules& rules);
/// Those of the layout alone.
Messages questionsOf(const Plan& plan, const SessionRules& rules);
bool isDoubtOfZones(const Message& warning);

}  // namespace ark::app
