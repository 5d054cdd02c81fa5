// What an amendment has changed, and what that means for the parts that are cut.
#pragma once

#include "hal/database/records.h"
#include "protocol/json/described.h"

namespace ark::app {

struct OrderChange {
    /// Empty if it concerns the order as a whole.
    std::string part;
    Message text;
};
BOOST_DESCRIBE_STRUCT(OrderChange, (), (part, text))

std::vector<OrderChange> changesBetween(const hal::OrderRecord& before,
                                        const hal::OrderRecord& after);

}  // namespace ark::app
