// Which rows of a planner's table belong to the order that is being made.
#pragma once

#include "protocol/import/order/quantity_table.h"

namespace ark::protocol {

struct RowChoice {
    /// The pattern's own name.
    std::string style;
    /// A model, a colour or both; or "all". If empty, a table of several needs one for the style.
    std::string rows;
    /// As for ImportOptions.
    std::string material;
    /// Folded: the pattern's parts that are ordered, and those that are left out on purpose.
    std::set<std::string> parts;
    std::set<std::string> otherParts;
};

struct ChosenRows {
    std::vector<Demand> demands;
    std::vector<PartRule> rules;
    /// The table's spelling of the material that was chosen, if it has several.
    std::string material;
    /// Folded: the parts that the table lists only under other materials.
    std::set<std::string> otherParts;
};

/// `questions` is as for ask(). Throws InputError.
ChosenRows chooseRows(std::vector<TableEntry> entries, const RowChoice& choice, Messages& warnings,
                      Questions* questions = nullptr);

}  // namespace ark::protocol
