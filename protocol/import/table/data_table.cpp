#include "protocol/import/table/data_table.h"

#include <algorithm>
#include <array>

#include "protocol/import/table/csv_rows.h"
#include "protocol/import/table/workbook.h"
#include "protocol/import/text/code_page.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

constexpr std::size_t mostTitleRows = 100;
constexpr std::array separators{';', '\t', ',', '|'};

bool isZip(std::string_view bytes) {
    return bytes.starts_with("PK\x03");
}

/// Excel 97, or a workbook with a password.
bool isCompoundFile(std::string_view bytes) {
    return bytes.starts_with("\xD0\xCF\x11");
}

std::vector<DataRow> firstRows(std::string_view text, char separator) {
    std::vector<DataRow> rows;
    CsvRows reader(text, separator);
    for (std::optional<DataRow> row; rows.size() < mostTitleRows && (row = reader.next());) {
        rows.push_back(std::move(*row));
    }
    return rows;
}

std::optional<std::size_t> findHeader(const std::vector<DataRow>& rows, const TableKind& kind) {
    for (std::size_t i = 0; i < std::min(rows.size(), mostTitleRows); ++i) {
        if (kind.isHeader(rows[i])) {
            return i;
        }
    }
    return std::nullopt;
}

/// Printed forms have a row "1, 2, 3" under their headings.
bool numbersColumns(const DataRow& row, const DataRow& header) {
    int count = 0;
    for (std::size_t column = 0; column < header.cells.size(); ++column) {
        if (row[column].merge == DataCell::Merge::None &&
            !(header[column].text + row[column].text).empty() &&
            row[column].text != std::to_string(++count)) {
            return false;
        }
    }
    return count > 3;
}

/// A note that is merged across the table says nothing in its other columns.
void clearBanner(DataRow& row) {
    const std::size_t first = row.firstFilled();
    if (first != noColumn &&
        std::all_of(row.cells.begin() + static_cast<std::ptrdiff_t>(first) + 1, row.cells.end(),
                    [](const DataCell& cell) { return cell.merge == DataCell::Merge::FromLeft; })) {
        row.cells.resize(first + 1);
    }
}

DataTable tableAt(Worksheet sheet, std::size_t top) {
    DataTable table{.sheet = std::move(sheet.name),
                    .header = sheet.rows[top],
                    .hiddenColumns = std::move(sheet.hiddenColumns)};
    if (top > 0 && sheet.rows[top - 1].line + 1 == table.header.line) {
        table.above = sheet.rows[top - 1];
    }
    for (std::size_t i = top + 1; i < sheet.rows.size(); ++i) {
        DataRow& row = sheet.rows[i];
        if (table.rows.size() == mostTableRows) {
            table.fail(row, noColumn, coded("csv_too_many_rows", mostTableRows));
        }
        if (!std::ranges::equal(row.cells, table.header.cells, {}, &DataCell::text,
                                &DataCell::text) &&
            !(i == top + 1 && numbersColumns(row, table.header))) {
            clearBanner(row);
            table.rows.push_back(std::move(row));
        }
    }
    return table;
}

DataTable csvTable(std::string_view bytes, const TableKind& kind, const TableOptions& options,
                   Messages& warnings) {
    Intake intake;
    const std::string text = readText(bytes, options.encoding, "", intake);
    std::ranges::copy(intake.warnings(), std::back_inserter(warnings));
    // The separator is the one that makes the earliest row a header.
    std::optional<std::pair<std::size_t, char>> found;
    for (const char separator : separators) {
        const std::optional<std::size_t> top = findHeader(firstRows(text, separator), kind);
        if (top && (!found || *top < found->first)) {
            found = {*top, separator};
        }
    }
    if (!found) {
        failAt(1, withEncodingAdvice(kind.missing, text));
    }
    Worksheet sheet;
    std::size_t cells = 0;
    CsvRows reader(text, found->second);
    while (std::optional<DataRow> row = reader.next()) {
        cells += row->cells.size();
        if (reader.endedInQuotes()) {
            failAt(row->line, coded("csv_quote_unclosed"));
        }
        if (row->cells.size() > mostTableColumns) {
            failAt(row->line, coded("table_too_many_columns", mostTableColumns));
        }
        if (sheet.rows.size() > found->first &&
            row->cells.size() > sheet.rows[found->first].width) {
            failAt(row->line, coded("csv_row_too_long"));
        }
        if (cells > mostTableCells) {
            failAt(row->line, coded("table_too_many_cells", mostTableCells));
        }
        sheet.rows.push_back(std::move(*row));
    }
    return tableAt(std::move(sheet), found->first);
}

DataTable workbookTable(std::string_view bytes, const TableKind& kind, const TableOptions& options,
                        Messages& warnings, Questions* questions) {
    std::vector<Worksheet> sheets = readWorkbook(bytes);
    std::vector<std::string> all;
    std::vector<std::string> looked;
    std::vector<std::pair<Worksheet*, std::size_t>> found;
    std::vector<Answer> answers;
    for (Worksheet& sheet : sheets) {
        all.push_back(inQuotes(sheet.name));
        if (options.sheet.empty() ? sheet.hidden : folded(sheet.name) != folded(options.sheet)) {
            continue;
        }
        looked.push_back(all.back());
        if (const std::optional<std::size_t> top = findHeader(sheet.rows, kind)) {
            found.emplace_back(&sheet, *top);
            answers.push_back({coded("table_sheet", all.back()), options.sheetFlag, sheet.name});
        }
    }
    if (looked.empty()) {
        throw InputError(
            coded("table_sheet_unknown", inQuotes(options.sheet), commaSeparated(all)));
    }
    if (found.empty()) {
        throw InputError(placed(coded("table_sheet", commaSeparated(looked)), kind.missing));
    }
    if (found.size() > 1) {
        ask(questions, {coded("table_which_sheet", found.size()), {}, std::move(answers)},
            warnings);
    }
    return tableAt(std::move(*found[0].first), found[0].second);
}

/// Takes out each sign that stands before a group of three digits.
void dropThousandSigns(std::string& digits, std::string_view sign) {
    for (std::size_t at = 1; (at = digits.find(sign, at)) != std::string::npos;) {
        const std::size_t end =
            std::min(digits.find_first_not_of("0123456789", at + sign.size()), digits.size());
        if (end - at - sign.size() == 3) {
            digits.erase(at, sign.size());
        } else {
            ++at;
        }
    }
}

}  // namespace

Message DataTable::placeOf(const DataRow& row, std::size_t column) const {
    if (sheet.empty()) {
        return column == noColumn ? coded("pattern_line", row.line)
                                  : coded("table_line_and_column", row.line, column + 1);
    }
    return column == noColumn
               ? coded("table_sheet_and_row", inQuotes(sheet), row.line)
               : coded("table_sheet_and_cell", inQuotes(sheet), columnLetters(column), row.line);
}

void DataTable::fail(const DataRow& row, std::size_t column, const Message& why) const {
    const bool formula = !sheet.empty() && row[column].text.starts_with('=');
    throw InputError(placed(placeOf(row, column),
                            joined({why, formula ? coded("table_formula_unsaved") : ""}, "; ")));
}

std::set<std::size_t> DataTable::usedColumns() const {
    std::set<std::size_t> used;
    for (const DataRow& row : rows) {
        for (std::size_t column = 0; column < row.cells.size(); ++column) {
            if (!row[column].text.empty() && row[column].merge != DataCell::Merge::FromLeft) {
                used.insert(column);
            }
        }
    }
    return used;
}

Message DataTable::nameOf(std::size_t column) const {
    return header[column].text.empty() ? messageValue(column + 1) : inQuotes(header[column].text);
}

std::optional<double> DataTable::numberIn(const DataRow& row, std::size_t column,
                                          std::string_view digits, double most) const {
    std::string plain(trimmed(digits));
    if (row[column].isNumber) {
        return parseNumber(plain);
    }
    for (const std::string_view gap :
         {" ", "'", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "\xE2\x80\x99"}) {
        dropThousandSigns(plain, gap);
    }
    const std::size_t mark = plain.find_first_of(".,");
    if (mark != plain.find_last_of(".,")) {
        dropThousandSigns(plain, std::string(1, plain[mark]));
    } else if (mark > 0 && mark <= 3 && plain.size() == mark + 4 && plain[0] != '0' &&
               1000 * parseNumber(plain).value_or(most) <= most) {
        fail(row, column, coded("csv_number_ambiguous", inQuotes(row[column].text)));
    }
    return parseNumber(plain);
}

DataTable readTable(std::string_view bytes, const TableKind& kind, const TableOptions& options,
                    Messages& warnings, Questions* questions) {
    if (bytes.size() > mostTableBytes) {
        throw InputError(coded("import_file_too_large", mostTableBytes >> 20));
    }
    if (isCompoundFile(bytes)) {
        throw InputError(coded("workbook_other_format"));
    }
    return isZip(bytes) ? workbookTable(bytes, kind, options, warnings, questions)
                        : csvTable(bytes, kind, options, warnings);
}

bool isTableFile(std::string_view bytes) {
    if (isZip(bytes) || isCompoundFile(bytes)) {
        return isCompoundFile(bytes) || bytes.find("xl/") != std::string_view::npos ||
               bytes.find("spreadsheet") != std::string_view::npos;
    }
    if (bytes.size() > mostTableBytes || trimmed(bytes).starts_with('{')) {
        return false;
    }
    // Unknown bytes are read as the code page of the Russian headings below.
    Intake unreported;
    std::string text;
    try {
        text = readText(bytes, "", "cp1251", unreported);
    } catch (const InputError&) {
        return false;
    }
    const auto isHeading = [](const DataCell& cell) {
        return isAmong(
            headingKey(cell.text),
            "part|piece|size|pairs|quantity|qty|model|style|total|hide|article|lot|area|price|"
            "деталь|размер|пары|пар|количество|модель|итого|кожа|артикул|партия|площадь|цена");
    };
    const TableKind any{[&](const DataRow& row) {
        return row.cells.size() > 1 && std::ranges::any_of(row.cells, isHeading);
    }};
    return std::ranges::any_of(separators, [&](char separator) {
        return findHeader(firstRows(text, separator), any).has_value();
    });
}

std::string headingKey(std::string_view cell) {
    std::string key = folded(cell);
    std::erase_if(key, [](char c) {
        return std::string_view(" _-.,:()[]*^").find(c) != std::string_view::npos;
    });
    return key;
}

bool isTotalWord(std::string_view text) {
    const std::string words = folded(text);
    return isAmong(headingKey(text), "grandtotal|общийитог") ||
           isAmong(words.substr(0, words.find_first_of(" :,(")),
                   "total|totals|subtotal|sum|итого|итог|всего");
}

}  // namespace ark::protocol
