// Tables of quantities and of parts' rules, as planners write them. All functions throw
// InputError, and `questions` is as for ask().
#pragma once

#include "protocol/import/order/demand.h"
#include "protocol/import/order/part_rules.h"
#include "protocol/import/table/data_table.h"

namespace ark::protocol {

struct TableEntry {
    /// For each size of a size run. A row of rules has none.
    std::vector<Demand> demands;
    std::vector<PartRule> rules;
    std::string part;
    /// As for the heading "Name" over a size run: it may be a model's.
    bool partIsVague = false;
    std::string material;
    /// The row's model, colour and the like.
    std::vector<std::string> group;
};

std::vector<TableEntry> parseQuantities(std::string_view bytes, const TableOptions& options,
                                        Messages& warnings, Questions* questions = nullptr);

/// Any counts in the table are passed over.
std::vector<TableEntry> parseRules(std::string_view bytes, const TableOptions& options,
                                   Messages& warnings, Questions* questions = nullptr);

}  // namespace ark::protocol
