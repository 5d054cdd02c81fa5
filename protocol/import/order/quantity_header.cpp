#include "protocol/import/order/quantity_header.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "protocol/import/options.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

// All as headingKey() gives them.
constexpr std::string_view partHeadings =
    "part|parts|partid|partname|piece|piecename|деталь|детали|лекало|наименованиедетали|"
    "названиедетали";
constexpr std::string_view vagueHeadings = "name|наименование|название";
constexpr std::string_view sizeHeadings =
    "size|sizes|sizerun|размер|размеры|рр|ростовка|размерныйряд";
constexpr std::string_view materialHeadings = "material|fabric|материал";
constexpr std::string_view groupHeadings = "model|style|colour|color|модель|фасон|цвет";
constexpr std::string_view codeHeadings = "article|code|sku|артикул|код";

/// The size that heads a column: "42", "EU 42,5", "р. 42", "XL". Empty for any other text.
std::string sizeInHeading(std::string_view heading) {
    const std::string text = sizeKey(heading);
    if (isAmong(text, "xxs|xs|s|m|l|xl|xxl|xxxl|2xl|3xl|4xl")) {
        return std::string(heading);
    }
    const std::size_t first = std::min(text.find_first_of("0123456789"), text.size());
    const std::size_t end = std::min(text.find_first_not_of("0123456789.,", first), text.size());
    const bool half = text.ends_with("1⁄2") && end > first + 1;  // what folding makes of ½
    const std::string figure =
        text.substr(first, end - first - (half ? 1 : 0)) + (half ? ".5" : "");
    const std::string around = headingKey(text.substr(0, first) + (half ? "" : text.substr(end)));
    const double size = parseNumber(figure).value_or(0);
    return size > 0 && size <= 400 && isAmong(around, "|size|sz|eu|uk|us|р|рр|разм|размер")
               ? sizeKey(figure)
               : "";
}

/// Sizes follow each other closely, unlike the figures of a title or of a row of counts.
bool isRunOfSizes(const std::map<std::size_t, std::string>& sizes, bool headed) {
    std::vector<double> figures;
    for (const auto& [column, size] : sizes) {
        if (const std::optional<double> figure = parseNumber(size)) {
            figures.push_back(*figure);
        }
    }
    std::ranges::sort(figures);
    const auto isApart = [&](double a, double b) {
        return b - a > std::max(headed ? 6.0 : 2.0, a / 20);
    };
    return sizes.size() >= (headed ? 1U : 2U) &&
           (figures.empty() || figures.size() == sizes.size()) &&
           std::ranges::adjacent_find(figures, isApart) == figures.end();
}

std::map<std::size_t, std::string> sizesAcross(const DataRow& row) {
    std::map<std::size_t, std::string> sizes;
    bool headed = false;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
        if (row[column].merge == DataCell::Merge::FromLeft) {
            continue;
        }
        headed = headed || isKeyHeading(row[column].text) || isTotalWord(row[column].text);
        if (std::string size = sizeInHeading(row[column].text); !size.empty()) {
            sizes[column] = std::move(size);
        }
    }
    // "Model; 42" is a line of a title.
    const bool alone =
        sizes.size() == 1 && std::ranges::none_of(row.cells, isTotalWord, &DataCell::text);
    return !alone && isRunOfSizes(sizes, headed) ? sizes : std::map<std::size_t, std::string>();
}

}  // namespace

QuantityHeader::QuantityHeader(const DataRow& row) : sizes(sizesAcross(row)) {
    const bool run = !sizes.empty();
    std::set<std::string> seen;
    std::size_t vague = noColumn;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
        const std::string& text = row[column].text;
        const std::string key = headingKey(text);
        const auto take = [&](std::size_t& place, bool taken) {
            twice = taken ? column : twice;
            place = column;
        };
        const auto takeIn = [&](auto& columns, auto what) {
            const bool taken = columns.contains(what);
            take(columns[what], taken);
        };
        if (sizes.contains(column)) {
            twice = seen.insert(folded(sizes[column])).second ? twice : column;
        } else if (row[column].merge == DataCell::Merge::FromLeft) {  // NOLINT(*-branch-clone)
            unknown.push_back(column);  // its text is the heading of the column before
        } else if (isAmong(key, partHeadings)) {
            take(part, part != noColumn);
        } else if (isAmong(key, materialHeadings)) {
            take(material, material != noColumn);
        } else if (const std::optional<RuleKind> rule = ruleOfHeading(key)) {
            takeIn(rules, *rule);
        } else if (run && (isTotalWord(text) || countedBy(text))) {
            take(total, total != noColumn);
        } else if (const std::optional<Counted> counted = countedBy(text)) {
            takeIn(counts, *counted);
        } else if (!run && isAmong(key, sizeHeadings)) {
            take(size, size != noColumn);
        } else if (isAmong(key, vagueHeadings) || (key == "id" && vague == noColumn)) {
            vague = column;
        } else if (isAmong(key, groupHeadings) || (run && isAmong(key, codeHeadings)) ||
                   (run && !isIdleHeading(text) && (isAmong(key, sizeHeadings) || column == 0))) {
            groups.push_back(column);
        } else if (key.empty() ? column > 0 : !isIdleHeading(text)) {
            unknown.push_back(column);  // a first column without a heading numbers the rows
        }
    }
    if (part == noColumn && vague != noColumn) {
        part = vague;
        partIsVague = true;
    }
    if (part != noColumn && !partIsVague) {
        // Each part may have a code of its own.
        std::erase_if(groups, [&](std::size_t column) {
            return isAmong(headingKey(row[column].text), codeHeadings);
        });
    }
}

bool QuantityHeader::hasCounts() const {
    return !sizes.empty() || (std::min(part, size) != noColumn && !counts.empty());
}

std::optional<Counted> countedBy(std::string_view text) {
    const std::string key = headingKey(text);
    if (isAmong(key,
                "quantity|qty|count|pcs|pieces|sets|copies|количество|колво|шт|штук|количествошт|"
                "колвошт|комплекты|комплектов")) {
        return Counted::Quantity;
    }
    if (isAmong(key, "mirrored|mirroredquantity|mirroredqty|зеркально|зеркальные|зеркальных")) {
        return Counted::Mirrored;
    }
    if (isAmong(key,
                "pairs|pair|prs|пар|пары|количествопар|колвопар|числопар|quantitypairs|qtypairs|"
                "numberofpairs")) {
        return Counted::Pairs;
    }
    return std::nullopt;
}

bool isSizeHeading(std::string_view text) {
    return isAmong(headingKey(text), sizeHeadings);
}

bool isKeyHeading(std::string_view text) {
    return std::ranges::any_of(
        std::array{partHeadings, vagueHeadings, sizeHeadings, groupHeadings, codeHeadings},
        [key = headingKey(text)](std::string_view list) { return isAmong(key, list); });
}

bool isIdleHeading(std::string_view text) {
    const std::string key = headingKey(text);
    return isTotalWord(text) || isAmong(key, codeHeadings) ||
           isAmong(key,
                   "#|no|noп/п|п/"
                   "п|nr|n|pos|row|id|date|due|note|notes|comment|comments|remark|remarks") ||
           isAmong(key,
                   "description|price|cost|amount|customer|поз|номер|дата|срок|примечание|"
                   "примечания") ||
           isAmong(key, "комментарий|описание|цена|стоимость|сумма|заказчик");
}

void joinHeaderRows(DataTable& table) {
    if (sizesAcross(table.header).empty()) {
        // In a row of counts, each figure has a heading of its own.
        const auto isUnheaded = [&](const auto& size) {
            const DataCell& heading = table.header[size.first];
            return heading.text.empty() || heading.merge == DataCell::Merge::FromLeft;
        };
        if (table.rows.empty() || std::ranges::none_of(sizesAcross(table.rows[0]), isUnheaded) ||
            std::ranges::any_of(QuantityHeader(table.header).counts, [&](const auto& count) {
                return parseNumber(table.rows[0][count.second].text) &&
                       !isUnheaded(std::pair(count.second + 1, 0));
            })) {
            return;
        }
        table.above = std::exchange(table.header, std::move(table.rows[0]));
        table.rows.erase(table.rows.begin());
    }
    const std::vector<std::size_t> unknown = QuantityHeader(table.header).unknown;
    table.header.cells.resize(std::max(table.header.cells.size(), table.above.cells.size()));
    for (std::size_t column = 0; column < table.above.cells.size(); ++column) {
        const std::string& upper = table.above[column].text;
        const bool isRemark = std::ranges::count(unknown, column) > 0 && isIdleHeading(upper);
        if ((table.header[column].text.empty() || isRemark) && sizeInHeading(upper).empty()) {
            table.header.cells[column] = table.above[column];
        }
    }
}

}  // namespace ark::protocol
