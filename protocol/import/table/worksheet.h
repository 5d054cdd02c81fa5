// The cells of a spreadsheet, before anything is made of them.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace ark::protocol {

constexpr std::size_t mostTableBytes = std::size_t{4} << 20;
constexpr std::size_t mostTableRows = 10'000;
constexpr std::size_t mostTableColumns = 1'000;
constexpr std::size_t mostTableCells = 500'000;
constexpr std::size_t noColumn = std::string::npos;

struct DataCell {
    enum class Merge { None, FromAbove, FromLeft };

    /// One trimmed line.
    std::string text;
    /// A workbook holds it as a number, so its point is a decimal one.
    bool isNumber = false;
    /// Whether it only repeats the first cell of a merged range.
    Merge merge = Merge::None;
};

struct DataRow {
    std::vector<DataCell> cells;
    /// From 1.
    std::size_t line = 0;
    bool hidden = false;
    /// In CSV: its cells, with the empty ones at its end.
    std::size_t width = 0;

    /// An empty cell beyond the last.
    const DataCell& operator[](std::size_t column) const;
    /// noColumn if all are empty.
    std::size_t firstFilled() const;
};

struct Worksheet {
    /// Empty for CSV.
    std::string name;
    bool hidden = false;
    /// Without the empty ones.
    std::vector<DataRow> rows;
    std::set<std::size_t> hiddenColumns;
};

/// "A" for 0, "AA" for 26.
std::string columnLetters(std::size_t column);

}  // namespace ark::protocol
