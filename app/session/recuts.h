// Where the missing parts of each matched set are to come from.
#pragma once

#include "app/session/order_queue.h"

namespace ark::app {

struct Recut {
    enum class Source {
        Table,   ///< its own hide, which is the last one on the table
        Stock,   ///< what is left of its own hide
        Lot,     ///< another hide of its lot, as the operator has chosen
        Choice,  ///< none, until the operator has chosen
    };

    std::int64_t orderNumber = 0;
    int orderVersion = 0;
    std::string order;
    /// The kit's id, or that of the part for mates outside a kit.
    std::string kit;
    BrokenSet set;
    /// The ids of the missing parts.
    std::vector<std::string> parts;
    Source source = Source::Choice;
    /// The id of the hide on the table, or of the remnant in stock.
    std::string hide = {};
};

/// `job` is the one on the table, or the last. The open choices come first.
std::vector<Recut> recutsOf(const OrderQueue& queue, const std::optional<hal::JobRecord>& job);

/// The kits of the job's orders that its hide could finish only by mixing lots or colours.
std::vector<Recut> foreignKitsOf(const OrderQueue& queue, const hal::JobRecord& job);

/// Whether the job has yet to cut a part of the set.
bool isUnderWay(const Recut& recut, const hal::JobRecord& job);

/// What the operator has to do about it.
Message adviceOn(const Recut& recut);

}  // namespace ark::app
