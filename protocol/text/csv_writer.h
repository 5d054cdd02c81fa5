// CSV (RFC 4180) that is safe to open in a spreadsheet.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ark::protocol {

/// Users' text as a cell: quoted, and behind an apostrophe if it could run as a formula.
std::string csvText(std::string_view text);
/// Joins cells that are numbers or come from csvText().
std::string csvRow(const std::vector<std::string>& cells, char separator = ',');

}  // namespace ark::protocol
