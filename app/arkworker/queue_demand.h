// What the whole queue still needs, once the hide that is being cut is finished.
#pragma once

#include "core/stock/lots/pile.h"
#include "hal/database/storage.h"

namespace ark::app {

/// A replacement in the list, and where the rest of its set comes from.
struct WantedRecut {
    std::size_t part = 0;
    Skin skin;
    bool fromLot = false;
};

struct QueueDemand {
    /// The unfinished orders, the one due soonest first. The list has them in this order.
    std::vector<hal::OrderRecord> orders;
    /// None if there is no such order.
    std::optional<CutList> list;
    std::vector<WantedRecut> recuts;
    /// The numbers of all the queued orders.
    std::vector<std::int64_t> numbers;
    Messages warnings;
};

/// Throws UnreadableRecord.
QueueDemand readQueueDemand(const hal::Storage& storage, const Box& reach);

/// What each lot has given to an order, the latest first. `colour` stands in where a hide had none.
std::vector<LotCut> lotsCutFor(const hal::Storage& storage, const hal::OrderRecord& record,
                               const std::string& colour);

}  // namespace ark::app
