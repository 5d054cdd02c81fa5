// Small workbooks for tests.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace ark::test {

using Members = std::vector<std::pair<std::string, std::string>>;

std::string zipOf(const Members& members);

/// Cells are set apart by ";" and rows by a line feed. Figures become numbers, and a cell with a
/// ">" is the rest of a `c` element, such as `s="1"><v>5</v>`.
std::string sheetData(const std::string& table);

/// Of sheets by their names, each given as the XML inside its root. Style 1 is a date, and the one
/// shared string is "vamp".
std::string workbookOf(const Members& sheets);

}  // namespace ark::test
