// Which column of a table of quantities or rules holds what.
#pragma once

#include <map>

#include "protocol/import/order/part_rules.h"
#include "protocol/import/table/data_table.h"

namespace ark::protocol {

/// What a count is of.
enum class Counted { Quantity, Mirrored, Pairs };

struct QuantityHeader {
    explicit QuantityHeader(const DataRow& row);

    bool hasCounts() const;
    bool hasRules() const { return part != noColumn && !rules.empty(); }

    std::size_t part = noColumn;
    /// The heading of `part` is one such as "Name", under which models may stand too.
    bool partIsVague = false;
    std::size_t size = noColumn;
    std::size_t material = noColumn;
    std::map<Counted, std::size_t> counts;
    std::map<RuleKind, std::size_t> rules;
    /// Of a size run: the size of each column, and the sum over them.
    std::map<std::size_t, std::string> sizes;
    std::size_t total = noColumn;
    /// What tells one order's rows from another's: the model, the colour.
    std::vector<std::size_t> groups;
    /// The columns that are not read, and might matter.
    std::vector<std::size_t> unknown;
    /// One that repeats an earlier heading.
    std::size_t twice = noColumn;
};

/// Of a heading, or of the label of a size run's row.
std::optional<Counted> countedBy(std::string_view text);

bool isSizeHeading(std::string_view text);

/// Whether the text heads sizes, models or parts.
bool isKeyHeading(std::string_view text);

/// Whatever stands under or beside such a heading changes neither what is cut nor how much.
bool isIdleHeading(std::string_view text);

/// Makes one row of a header that has two, such as "Size" above the sizes.
void joinHeaderRows(DataTable& table);

}  // namespace ark::protocol
