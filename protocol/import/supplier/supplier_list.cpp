#include "protocol/import/supplier/supplier_list.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/model/progress.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

enum class Fact {
    Id,
    Article,
    Colour,
    Lot,
    Grade,
    Thickness,
    Thinnest,
    Thickest,
    Area,
    Unit,
    Price,
    Amount,
    Serial
};

constexpr std::string_view hideHeadings =
    "hide|hideno|hidenr|hidenumber|hideid|hide#|skin|skinno|skinnumber|barcode|кожа|шкура|noкожи|"
    "номеркожи|noшкуры|номершкуры|штрихкод";

/// By Fact, as headingKey() gives them, less any unit.
constexpr std::array<std::string_view, 13> factHeadings{
    hideHeadings,
    "article|art|articleno|leather|product|артикул|арт|наименование|товар",
    "colour|color|цвет",
    "lot|lotno|lotnumber|batch|batchno|партия|noпартии|номерпартии",
    "grade|selection|quality|сорт|качество",
    "thickness|substance|толщина",
    "thicknessmin|minthickness|thicknessfrom|толщинаот|толщинамин",
    "thicknessmax|maxthickness|thicknessto|толщинадо|толщинамакс",
    "|area|statedarea|footage|size|quantity|qty|площадь|заявленнаяплощадь|количество|колво",
    "unit|units|uom|ед|едизм|единица",
    "price|unitprice|cost|цена",
    "amount|value|total|totalprice|sum|сумма|стоимость",
    "id|number|no|nr|#|номер"};

struct AreaUnit {
    std::string_view words;
    /// 0 for a whole hide.
    double squareMillimetres;
};

constexpr std::array<AreaUnit, 4> areaUnits{{
    {"dm2|sqdm|дм2|квдм|дмкв", 1e4},
    {"sqft|ft2|sf|sqfeet|squarefeet|squarefoot|фут2|квфут|квфутов|квфуты|квфт", 304.8 * 304.8},
    {"m2|sqm|м2|квм|мкв", 1e6},
    {"hide|skin|piece|pcs|each|кожу|шкуру|штуку|шт", 0},
}};

/// Takes the first of the words that it has off the key's end.
bool takeEnding(std::string& key, std::string_view words) {
    const std::vector<std::string_view> endings = split(words, '|');
    const auto ending =
        std::ranges::find_if(endings, [&](std::string_view word) { return key.ends_with(word); });
    if (ending != endings.end()) {
        key.resize(key.size() - ending->size());
    }
    return ending != endings.end();
}

std::optional<double> takeUnit(std::string& key) {
    for (const AreaUnit& unit : areaUnits) {
        if (takeEnding(key, unit.words)) {
            return unit.squareMillimetres;
        }
    }
    return std::nullopt;
}

std::optional<double> unitNamed(std::string_view text) {
    std::string key = headingKey(text);
    const std::optional<double> unit = takeUnit(key);
    return key.empty() ? unit : std::nullopt;
}

constexpr std::string_view currencies = "eur|usd|rub|gbp|cny|€|$|£|₽|рублей|руб";

struct ListColumn {
    std::size_t index = noColumn;
    std::optional<double> unit;
};

std::optional<Fact> factOfKey(std::string_view key) {
    const auto* const known = std::ranges::find_if(
        factHeadings, [&](std::string_view words) { return isAmong(key, words); });
    return known == factHeadings.end()
               ? std::nullopt
               : std::optional(static_cast<Fact>(known - factHeadings.begin()));
}

struct ListHeader {
    explicit ListHeader(const DataRow& row) {
        for (std::size_t index = 0; index < row.cells.size(); ++index) {
            std::string key = headingKey(row[index].text);
            if (key.empty() || row[index].merge == DataCell::Merge::FromLeft) {
                continue;
            }
            ListColumn column{index};
            std::optional<Fact> fact = factOfKey(key);
            if (!fact) {
                const bool money = takeEnding(key, currencies);
                takeEnding(key, "mm|мм");
                column.unit = takeUnit(key);
                takeEnding(key, "за1|за|per|/|in");
                const bool priced = takeEnding(key, currencies) || money;
                fact = key.empty() && priced ? Fact::Price : factOfKey(key);
                fact = fact == Fact::Area && column.unit.value_or(0) == 0 ? std::nullopt : fact;
            }
            if (!fact) {
                unknown.push_back(index);
            } else if (const auto [first, fresh] = columns.emplace(*fact, column); !fresh) {
                // An area may be given in two units, and a price beside the hide's.
                const bool sameKind = first->second.unit == column.unit;
                twice = sameKind && *fact != Fact::Serial ? index : twice;
                first->second = *fact == Fact::Serial || !first->second.unit || column.unit == 0.0
                                    ? column
                                    : first->second;
            }
        }
        if (const auto serial = columns.extract(Fact::Serial)) {
            columns.emplace(Fact::Id, serial.mapped());
        }
    }

    ListColumn operator[](Fact fact) const {
        const auto column = columns.find(fact);
        return column == columns.end() ? ListColumn() : column->second;
    }

    std::map<Fact, ListColumn> columns;
    std::vector<std::size_t> unknown;
    std::size_t twice = noColumn;
};

class ListReader {
public:
    ListReader(const DataTable& table, const ListOptions& options, Messages& warnings)
        : table_(table), header_(table.header), options_(options), warnings_(warnings) {
        if (header_.twice != noColumn) {
            table.fail(table.header, header_.twice,
                       coded("csv_column_repeated", table.nameOf(header_.twice)));
        }
        for (const std::size_t column : table.usedColumns()) {
            if (table.header[column].text.empty()
                    ? column > 0
                    : std::ranges::count(header_.unknown, column) > 0) {
                warnings.push_back(placed(table.placeOf(table.header, column),
                                          coded("csv_column_unread", table.nameOf(column))));
            }
        }
    }

    /// Nothing for a total, or a line of text under the list.
    std::optional<ListedHide> read(const DataRow& row) {
        const std::size_t id = header_[Fact::Id].index;
        const auto filled = std::ranges::count_if(
            row.cells, [](const DataCell& cell) { return !cell.text.empty(); });
        if (std::ranges::any_of(row.cells, isTotalWord, &DataCell::text) || filled == 1 ||
            row[id].merge != DataCell::Merge::None) {
            return std::nullopt;
        }
        if (row[id].text.empty()) {
            table_.fail(row, id, coded("list_row_without_hide"));
        }
        const auto text = [&](Fact fact) { return row[header_[fact].index].text; };
        ListedHide hide{text(Fact::Id),
                        {.lot = text(Fact::Lot),
                         .colour = text(Fact::Colour),
                         .kind = LeatherKind{text(Fact::Article), thicknessOf(row)},
                         .grade = text(Fact::Grade),
                         .statedArea = areaOf(row)},
                        table_.placeOf(row, id)};
        hide.provenance.price = priceOf(row, hide.provenance.statedArea);
        within(table_.placeOf(row), warnings_, [&](Messages&) {
            checkProvenance(hide.provenance);
            return true;
        });
        return hide;
    }

private:
    static bool isBlank(const DataCell& cell) { return isAmong(cell.text, "|-|–|—"); }

    std::optional<Thickness> thicknessIn(const DataRow& row, Fact fact) const {
        const std::size_t column = header_[fact].index;
        const std::optional<Thickness> thickness = parseThickness(row[column].text);
        if (!thickness && !isBlank(row[column])) {
            table_.fail(row, column, coded("list_thickness_invalid", inQuotes(row[column].text)));
        }
        return thickness;
    }

    std::optional<Thickness> thicknessOf(const DataRow& row) const {
        const std::optional<Thickness> low = thicknessIn(row, Fact::Thinnest);
        const std::optional<Thickness> high = thicknessIn(row, Fact::Thickest);
        return low && high ? Thickness{low->low, high->high} : thicknessIn(row, Fact::Thickness);
    }

    struct Figure {
        double value = 0;
        std::optional<double> unit;
    };

    /// The unit is the cell's own, or else its heading's.
    std::optional<Figure> figureIn(const DataRow& row, Fact fact, double most) const {
        const ListColumn column = header_[fact];
        const std::string& text = row[column.index].text;
        if (isBlank(row[column.index])) {
            return std::nullopt;
        }
        const std::size_t first = std::min(text.find_first_of("0123456789"), text.size());
        const std::size_t end = std::min(
            text.find_first_not_of("0123456789.,' \xC2\xA0\xE2\x80\xAF", first), text.size());
        const std::size_t last =
            parseNumber(text) ? text.size()
                              : std::max(first, text.find_last_of("0123456789", end - 1) + 1);
        std::string around = headingKey(text.substr(0, first) + text.substr(last));
        const std::optional<double> own = takeUnit(around);
        takeEnding(around, "за|per|/");
        takeEnding(around, currencies);
        const std::optional<double> value =
            table_.numberIn(row, column.index, text.substr(first, last - first), most);
        if (!value || !isAmong(around, "|р") || text.find_first_of("-(.,") < first) {
            table_.fail(row, column.index, coded("list_number_invalid", inQuotes(text)));
        }
        return Figure{*value, own ? own : column.unit};
    }

    std::optional<double> unitOfRow(const DataRow& row) const {
        return unitNamed(row[header_[Fact::Unit].index].text);
    }

    std::optional<double> areaOf(const DataRow& row) const {
        constexpr double largestHide = 999;  // in any of the units, so "4.125" has no thousands
        constexpr std::pair believable(2e4, 12e6);
        const std::optional<Figure> area = figureIn(row, Fact::Area, largestHide);
        if (!area) {
            return std::nullopt;
        }
        const std::size_t column = header_[Fact::Area].index;
        const double unit =
            area->unit.value_or(unitOfRow(row).value_or(unitNamed(options_.areaUnit).value_or(0)));
        if (unit == 0) {
            table_.fail(table_.header, column, coded("list_area_unit_unknown"));
        }
        if (area->value * unit < believable.first || area->value * unit > believable.second) {
            table_.fail(row, column, coded("list_area_unbelievable", area->value * unit / 1e6));
        }
        return area->value * unit;
    }

    std::optional<double> priceOf(const DataRow& row, std::optional<double> area) {
        constexpr double dearest = 1e9;
        // A formula that was never worked out leaves the price to go by.
        if (!row[header_[Fact::Amount].index].text.starts_with('=') ||
            header_[Fact::Price].index == noColumn) {
            if (const std::optional<Figure> amount = figureIn(row, Fact::Amount, dearest)) {
                return amount->value;
            }
        }
        const std::optional<Figure> price = figureIn(row, Fact::Price, dearest);
        if (!price) {
            return std::nullopt;
        }
        std::optional<double> per = price->unit ? price->unit : unitNamed(options_.pricePer);
        per = per ? per : unitOfRow(row);
        if (!per && !std::exchange(warnedOfPrice_, true)) {
            warnings_.push_back(placed(table_.placeOf(table_.header, header_[Fact::Price].index),
                                       coded("list_price_per_hide")));
        }
        if (per.value_or(0) == 0) {
            return price->value;
        }
        if (!area) {
            table_.fail(row, header_[Fact::Price].index, coded("list_price_without_area"));
        }
        return std::round(price->value * *area / *per * 100) / 100;
    }

    const DataTable& table_;
    ListHeader header_;
    const ListOptions& options_;
    Messages& warnings_;
    bool warnedOfPrice_ = false;
};

/// A spreadsheet drops the zeros in front of a number.
std::string hideKey(std::string_view id) {
    std::string key = folded(id);
    return key.erase(0, std::min(key.find_first_not_of('0'), key.size() - 1));
}

}  // namespace

SupplierList::SupplierList(std::string_view bytes, const ListOptions& options, Messages& warnings) {
    const TableKind kind{[](const DataRow& row) {
                             const ListHeader header(row);
                             return header.columns.contains(Fact::Id) &&
                                    header.columns.size() > 1 &&
                                    std::ranges::none_of(row.cells, [](const DataCell& cell) {
                                        return parseNumber(cell.text).has_value();
                                    });
                         },
                         coded("list_no_header")};
    const DataTable table = readTable(bytes, kind, options.table, warnings, nullptr);
    ListReader reader(table, options, warnings);
    for (const DataRow& row : table.rows) {
        if (std::optional<ListedHide> hide = reader.read(row)) {
            if (const auto [first, fresh] = places_.emplace(hideKey(hide->id), hides_.size());
                !fresh) {
                throw InputError(placed(hide->place, coded("list_hide_repeated", inQuotes(hide->id),
                                                           hides_[first->second].place)));
            }
            hides_.push_back(std::move(*hide));
        }
    }
    if (hides_.empty()) {
        table.fail(table.header, noColumn, coded("list_no_rows"));
    }
}

const ListedHide* SupplierList::find(std::string_view id) const {
    const auto place = places_.find(hideKey(id));
    return place == places_.end() ? nullptr : &hides_[place->second];
}

Provenance describedBy(const ListedHide& listed, const Provenance& known) {
    if (areAtOdds(listed.provenance.lot, known.lot)) {
        throw InputError(
            placed(listed.place, coded("list_other_lot", inQuotes(listed.id),
                                       inQuotes(listed.provenance.lot), inQuotes(known.lot))));
    }
    return completed(listed.provenance, known);
}

std::optional<Thickness> parseThickness(std::string_view text) {
    std::string range = folded(text);
    takeEnding(range, "mm|мм");
    for (const std::string_view dash : {"–", "—", "÷", "...", "..", "/", "to"}) {
        if (const std::size_t at = range.find(dash); at != std::string::npos) {
            range.replace(at, dash.size(), "-");
        }
    }
    const std::vector<std::string_view> ends = split(range, '-');
    if (ends.empty() || ends.size() > 2) {
        return std::nullopt;
    }
    const std::optional<double> low = parseNumber(ends.front());
    const std::optional<double> high = parseNumber(ends.back());
    return low && high && *low <= *high ? std::optional(Thickness{*low, *high}) : std::nullopt;
}

}  // namespace ark::protocol
