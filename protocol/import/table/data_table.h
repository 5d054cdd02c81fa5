// The one reader of tables: CSV or a workbook, with whatever people put round the rows.
#pragma once

#include <functional>

#include "core/pattern/questions.h"
#include "protocol/import/table/worksheet.h"

namespace ark::protocol {

/// The rows under a header, without its repeats and a row that only numbers the columns.
struct DataTable {
    /// Empty for CSV.
    std::string sheet;
    /// The line just above the header, which may be empty.
    DataRow above;
    DataRow header;
    std::vector<DataRow> rows;
    std::set<std::size_t> hiddenColumns;

    /// `sheet "Week 12", cell B4`, or `line 4, column 2`. Of the whole row for noColumn.
    Message placeOf(const DataRow& row, std::size_t column = noColumn) const;
    /// Throws InputError.
    [[noreturn]] void fail(const DataRow& row, std::size_t column, const Message& why) const;

    /// The columns in which any row has something of its own.
    std::set<std::size_t> usedColumns() const;
    /// The heading in quotes, or else the column's number.
    Message nameOf(std::size_t column) const;

    /// `digits`, which come from that cell, with a decimal point or comma and any usual sign for
    /// thousands. Nothing if they are no number. Throws InputError for one such as 1.200, unless it
    /// would be above `most` as thousands.
    std::optional<double> numberIn(const DataRow& row, std::size_t column, std::string_view digits,
                                   double most) const;
};

struct TableOptions {
    /// For text that is not Unicode; may be empty.
    std::string encoding;
    /// Of a workbook, and the flag that names it. If empty, the one that has such a table.
    std::string sheet;
    std::string sheetFlag = "sheet";
};

/// What tells a kind of table.
struct TableKind {
    std::function<bool(const DataRow&)> isHeader;
    /// The error for a file without such a row.
    Message missing;
};

/// `questions` is as for ask(). Throws InputError.
DataTable readTable(std::string_view bytes, const TableKind& kind, const TableOptions& options,
                    Messages& warnings, Questions* questions);

/// Whether it is a workbook, or text with a usual heading in a cell of its own.
bool isTableFile(std::string_view bytes);

/// Folded, and without spaces and punctuation: "Кол-во, шт." gives "колвошт".
std::string headingKey(std::string_view cell);

/// Whether the text begins as "Total" or "Итого" does.
bool isTotalWord(std::string_view text);

}  // namespace ark::protocol
