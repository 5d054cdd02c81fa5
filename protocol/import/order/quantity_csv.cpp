#include "protocol/import/order/quantity_csv.h"

#include <array>

#include "core/model/limits.h"
#include "protocol/import/text/code_page.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

constexpr std::size_t mostRows = 10'000;
constexpr std::size_t none = std::string::npos;

enum Column { PartName, Size, Quantity, Mirrored, Pairs };
/// By Column, as headingKey() gives them.
constexpr std::array<std::string_view, 5> headings{
    "part|partid|partname|piece|piecename|деталь|детали|лекало|наименованиедетали|"
    "названиедетали",
    "size|размер|рр", "quantity|qty|count|pcs|copies|количество|колво|шт|штук|количествошт|колвошт",
    "mirrored|mirroredquantity|mirroredqty|зеркально|зеркальные|зеркальных",
    "pairs|pair|пар|пары|количествопар|колвопар|quantitypairs|qtypairs"};
/// These name the part where no better heading does.
constexpr std::array<std::string_view, 2> lesserNames{"name|наименование|название", "id"};

/// Whatever stands under these, it changes neither what is cut nor how much.
constexpr std::string_view idleHeadings =
    "#|no|noп/п|п/"
    "п|nr|n|pos|row|id|name|code|sku|article|date|due|note|notes|comment|comments|remark|remarks|"
    "description|price|cost|total|customer|поз|номер|код|артикул|наименование|название|дата|срок|"
    "примечание|примечания|комментарий|описание|цена|стоимость|сумма|итого|всего|заказчик";

struct Row {
    std::vector<std::string> cells;
    std::size_t line = 0;
};

/// Reads one row off the text. A quote that is never closed takes the rest, and sets `broken`.
Row takeRow(std::string_view& text, char separator, std::size_t& line, bool& broken) {
    Row row{{""}, line};
    bool quoted = false;
    bool blank = true;
    for (; !text.empty() && (quoted || text[0] != '\n'); text.remove_prefix(1)) {
        const char c = text[0];
        line += c == '\n' ? 1 : 0;
        if (quoted && text.starts_with("\"\"")) {
            row.cells.back() += c;
            text.remove_prefix(1);
        } else if (c == '"' && (quoted || blank)) {
            quoted = !quoted;
            blank = false;
        } else if (c == separator && !quoted) {
            row.cells.emplace_back();
            blank = true;
        } else if (c != '\x1A') {
            row.cells.back() += c;
            blank = blank && c == ' ';
        }
    }
    text.remove_prefix(text.empty() ? 0 : 1);
    ++line;
    broken = quoted;
    return row;
}

std::string headingKey(std::string_view cell) {
    std::string key = folded(asName(cell));
    for (std::size_t at = 0; (at = key.find("\xC2\xA0", at)) != none;) {
        key.erase(at, 2);
    }
    std::erase_if(key, [](char c) { return std::string_view(" _-.,:()*").find(c) != none; });
    return key;
}

struct Header {
    std::array<std::size_t, 5> columns{none, none, none, none, none};
    std::size_t width = 0;
    std::string twice;
    /// The columns that are neither read nor idle.
    std::vector<std::size_t> unknown;

    explicit Header(const Row& row) : width(row.cells.size()) {
        std::vector<std::string> keys(width);
        std::ranges::transform(row.cells, keys.begin(), headingKey);
        for (std::size_t i = 0; i < width; ++i) {
            for (std::size_t c = 0; c < headings.size() && !keys[i].empty(); ++c) {
                if (isAmong(keys[i], headings[c])) {
                    twice = columns[c] != none ? row.cells[i] : twice;
                    columns[c] = i;
                }
            }
        }
        for (const std::string_view names : lesserNames) {
            for (std::size_t i = 0; i < width && columns[PartName] == none; ++i) {
                columns[PartName] = !keys[i].empty() && isAmong(keys[i], names) ? i : none;
            }
        }
        for (std::size_t i = 0; i < width; ++i) {
            // A first column without a heading numbers the rows.
            if ((keys[i].empty() ? i > 0 : !isAmong(keys[i], idleHeadings)) &&
                std::ranges::find(columns, i) == columns.end()) {
                unknown.push_back(i);
            }
        }
    }

    bool usable() const {
        return std::min(columns[PartName], columns[Size]) != none &&
               std::min({columns[Quantity], columns[Mirrored], columns[Pairs]}) != none;
    }
};

int parseCount(std::string_view cell, std::size_t line) {
    std::string digits(trimmed(cell.substr(0, 60)));
    // Thousands are set off by a space of some kind, or an apostrophe.
    for (const std::string_view gap :
         {" ", "'", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "\xE2\x80\x99"}) {
        for (std::size_t at = 0; (at = digits.find(gap, at)) != none;) {
            const std::size_t end =
                std::min(digits.find_first_not_of("0123456789", at + gap.size()), digits.size());
            if (end - at - gap.size() == 3) {
                digits.erase(at, gap.size());
            } else {
                ++at;
            }
        }
    }
    const std::size_t mark = digits.find_first_of(".,");
    if (mark > 0 && mark <= 3 && digits.size() == mark + 4 && digits[0] != '0') {
        failAt(line, coded("csv_number_ambiguous", inQuotes(cell)));
    }
    const double count = isAmong(digits, "|-|–|—") ? 0 : parseNumber(digits).value_or(-1);
    if (count < 0 || count > limits::quantity || count != std::floor(count) ||
        trimmed(cell).size() > 60) {
        failAt(line, coded("csv_count_invalid", inQuotes(cell), limits::quantity));
    }
    return static_cast<int>(count);
}

bool isFilled(std::string_view cell) {
    return !trimmed(cell).empty();
}

std::string_view cellOf(const Row& row, std::size_t column) {
    return column < row.cells.size() ? trimmed(row.cells[column]) : "";
}

/// Without empty rows, totals and repeats of the header.
std::vector<Row> takeRows(std::string_view rest, char separator, std::size_t line,
                          const Header& header) {
    std::vector<Row> rows;
    while (!rest.empty()) {
        bool broken = false;
        Row row = takeRow(rest, separator, line, broken);
        if (broken) {
            failAt(row.line, coded("csv_quote_unclosed"));
        }
        const auto first = std::ranges::find_if(row.cells, isFilled);
        if (first == row.cells.end() ||
            isAmong(headingKey(*first), "total|totals|sum|итого|всего") ||
            Header(row).columns == header.columns) {
            continue;
        }
        if (row.cells.size() > header.width &&
            std::any_of(row.cells.begin() + header.width, row.cells.end(), isFilled)) {
            failAt(row.line, coded("csv_row_too_long"));
        }
        if (rows.size() == mostRows) {
            failAt(row.line, coded("csv_too_many_rows", mostRows));
        }
        rows.push_back(std::move(row));
    }
    return rows;
}

class TableReader {
public:
    TableReader(const Header& header, std::vector<Row> rows, Messages& warnings,
                Questions* questions)
        : header_(header), rows_(std::move(rows)), warnings_(warnings), questions_(questions) {
        for (const Row& row : rows_) {
            for (std::size_t i = 0; i < row.cells.size(); ++i) {
                if (isFilled(row.cells[i])) {
                    used_.insert(i);
                }
            }
        }
    }

    std::vector<Demand> read(const Row& top) const {
        for (const std::size_t i : header_.unknown) {
            if (used_.contains(i)) {
                const Message name =
                    isFilled(top.cells[i]) ? Message(inQuotes(top.cells[i])) : messageValue(i + 1);
                askAt(top, Doubt::Columns, withEncodingAdvice(coded("csv_column_unread", name)));
            }
        }
        std::vector<Demand> demands;
        for (const Row& row : rows_) {
            if (std::optional<Demand> demand = demandOf(row)) {
                demands.push_back(std::move(*demand));
            }
        }
        if (demands.empty()) {
            failAt(top.line, coded("csv_no_rows"));
        }
        return demands;
    }

private:
    void askAt(const Row& row, Doubt kind, const Message& what) const {
        ask(questions_, {atLine(row.line, what), doubtName(kind)}, warnings_);
    }

    std::optional<Demand> demandOf(const Row& row) const {
        const auto cell = [&](Column c) { return cellOf(row, header_.columns[c]); };
        if (cell(Quantity).empty() && cell(Mirrored).empty() && cell(Pairs).empty()) {
            askAt(row, Doubt::Unlisted,
                  coded("csv_row_without_quantity",
                        inQuotes(*std::ranges::find_if(row.cells, isFilled))));
            return std::nullopt;
        }
        // A blank cell, as merged cells leave, would otherwise mean every part.
        const Column key = header_.columns[PartName] != none ? PartName : Size;
        if (asName(cell(key)).empty()) {
            failAt(row.line,
                   key == PartName ? coded("csv_row_without_part") : coded("csv_row_without_size"));
        }
        for (const auto& [column, name] : {std::pair{Quantity, "csv_quantity"},
                                           {Mirrored, "csv_mirrored_quantity"},
                                           {Pairs, "csv_pairs"}}) {
            // A column that is empty all the way down is a form's, and no slip.
            const std::size_t i = header_.columns[column];
            if (i != none && cell(column).empty() && (used_.contains(i) || rows_.size() == 1)) {
                askAt(row, Doubt::Blanks,
                      coded("csv_blank_count", coded(name), inQuotes(cell(key))));
            }
        }
        const Message place = coded("pattern_line", row.line);
        return Demand{asName(cell(PartName)),
                      asName(cell(Size)),
                      parseCount(cell(Quantity), row.line),
                      parseCount(cell(Mirrored), row.line),
                      parseCount(cell(Pairs), row.line),
                      place};
    }

    const Header& header_;
    std::vector<Row> rows_;
    Messages& warnings_;
    Questions* questions_;
    std::set<std::size_t> used_;  // the columns that hold anything
};

}  // namespace

std::vector<Demand> parseQuantities(std::string_view bytes, const std::string& encoding,
                                    Messages& warnings, Questions* questions) {
    if (bytes.starts_with("PK\x03") || bytes.starts_with("\xD0\xCF\x11")) {
        failAt(1, coded("csv_workbook"));
    }
    if (bytes.size() > mostCsvBytes) {
        throw InputError(coded("import_file_too_large", mostCsvBytes >> 20));
    }
    Intake intake;
    const std::string text = readText(bytes, encoding, "", intake);
    std::ranges::copy(intake.warnings(), std::back_inserter(warnings));
    // The separator is the one that makes some row a header; rows above that are titles.
    for (const char separator : {';', '\t', ',', '|'}) {
        std::string_view rest = text;
        bool broken = false;
        for (std::size_t line = 1; !rest.empty() && line <= 100;) {
            const Row row = takeRow(rest, separator, line, broken);
            const Header header(row);
            if (!header.usable()) {
                continue;
            }
            if (!header.twice.empty()) {
                failAt(row.line, coded("csv_column_repeated", inQuotes(header.twice)));
            }
            return TableReader(header, takeRows(rest, separator, line, header), warnings, questions)
                .read(row);
        }
    }
    failAt(1, withEncodingAdvice(coded("csv_no_header"), text));
}

}  // namespace ark::protocol
