#include "protocol/import/order/quantity_table.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/model/limits.h"
#include "protocol/import/order/quantity_header.h"
#include "protocol/import/text/code_page.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

int& countOf(Demand& demand, Counted counted) {
    return counted == Counted::Pairs      ? demand.pairs
           : counted == Counted::Mirrored ? demand.mirrored
                                          : demand.quantity;
}

/// What a heading or a label says outright. A bare "Quantity" says nothing.
std::optional<Counted> statedCount(std::string_view text) {
    const std::optional<Counted> counted = countedBy(text);
    if (counted.value_or(Counted::Quantity) != Counted::Quantity ||
        !(counted || isTotalWord(text))) {
        return counted;
    }
    const auto endsInAny = [key = headingKey(text)](std::string_view words) {
        return std::ranges::any_of(split(words, '|'),
                                   [&](std::string_view word) { return key.ends_with(word); });
    };
    if (endsInAny("pairs|prs|пар|пары")) {
        return Counted::Pairs;
    }
    return endsInAny("pcs|pieces|sets|copies|шт|штук|комплекты|комплектов")
               ? std::optional(Counted::Quantity)
               : std::nullopt;
}

class EntryReader {
public:
    EntryReader(DataTable table, Messages& warnings, Questions* questions)
        : table_(std::move(table)),
          header_(table_.header),
          used_(table_.usedColumns()),
          warnings_(warnings),
          questions_(questions) {}

    std::vector<TableEntry> read(bool withCounts) {
        checkColumns();
        for (const DataRow& row : table_.rows) {
            if (isTotal(row)) {
                totals_.push_back(&row);
            } else if (!onlyRepeatsRowAbove(row)) {
                add(row, withCounts);
            }
        }
        if (withCounts && !header_.sizes.empty() && totals_.size() == 1) {
            if (entries_.empty()) {
                add(*totals_[0], true);
            }
            checkTotalRow(*totals_[0]);
        }
        if (std::ranges::all_of(entries_, [&](const TableEntry& entry) {
                return withCounts && entry.demands.empty();
            })) {
            table_.fail(table_.header, noColumn, coded("csv_no_rows"));
        }
        return std::move(entries_);
    }

private:
    void askAt(const DataRow& row, std::size_t column, Doubt kind, const Message& what) const {
        ask(questions_, {placed(table_.placeOf(row, column), what), doubtName(kind)}, warnings_);
    }

    void checkColumns() const {
        if (header_.twice != noColumn) {
            table_.fail(table_.header, header_.twice,
                        coded("csv_column_repeated", table_.nameOf(header_.twice)));
        }
        for (const std::size_t column : used_) {
            if (column >= table_.header.cells.size() ||
                std::ranges::count(header_.unknown, column) > 0) {
                askAt(table_.header, column, Doubt::Columns,
                      withEncodingAdvice(coded("csv_column_unread", table_.nameOf(column))));
            } else if (table_.hiddenColumns.contains(column) &&
                       !isIdleHeading(table_.header[column].text)) {
                askAt(table_.header, column, Doubt::Hidden,
                      coded("table_column_hidden", table_.nameOf(column)));
            }
        }
        if (!header_.rules.empty() && header_.part == noColumn) {
            const std::size_t column = header_.rules.begin()->second;
            askAt(table_.header, column, Doubt::Columns,
                  coded("csv_column_unread", table_.nameOf(column)));
        }
    }

    bool isTotal(const DataRow& row) const {
        return isTotalWord(row[row.firstFilled()].text) || isTotalWord(row[header_.part].text) ||
               isTotalWord(row[header_.size].text) ||
               std::ranges::any_of(header_.groups, [&](std::size_t column) {
                   return isTotalWord(row[column].text);
               });
    }

    static bool onlyRepeatsRowAbove(const DataRow& row) {
        return std::ranges::all_of(row.cells, [](const DataCell& cell) {
            return cell.text.empty() || cell.merge != DataCell::Merge::None;
        });
    }

    int countIn(const DataRow& row, std::size_t column) const {
        const std::string& text = row[column].text;
        const double count =
            isAmong(text, "|-|–|—")
                ? 0
                : table_.numberIn(row, column, text, limits::quantity).value_or(-1);
        if (count < 0 || count > limits::quantity || count != std::floor(count)) {
            table_.fail(row, column, coded("csv_count_invalid", inQuotes(text), limits::quantity));
        }
        return static_cast<int>(count);
    }

    /// A count that is merged over several parts holds for each. Over several sizes it might be
    /// for each or for all.
    int ownCountIn(const DataRow& row, std::size_t column, const TableEntry& entry) const {
        const DataCell::Merge merge = row[column].merge;
        if (merge == DataCell::Merge::FromLeft ||
            (merge == DataCell::Merge::FromAbove &&
             (entries_.empty() || entries_.back().part == entry.part ||
              last_[header_.size].text != row[header_.size].text))) {
            table_.fail(row, column, coded("table_count_merged"));
        }
        return countIn(row, column);
    }

    /// Merged cells leave blanks in CSV.
    const std::string& inherited(const DataRow& row, std::size_t column) const {
        return row[column].text.empty() ? last_[column].text : row[column].text;
    }

    bool hasCounts(const DataRow& row) const {
        return std::ranges::any_of(
                   header_.counts,
                   [&](const auto& count) { return !row[count.second].text.empty(); }) ||
               std::ranges::any_of(header_.sizes,
                                   [&](const auto& size) { return !row[size.first].text.empty(); });
    }

    void add(const DataRow& row, bool withCounts) {
        TableEntry entry{.part = row[header_.part].text,
                         .partIsVague = header_.partIsVague && !header_.sizes.empty(),
                         .material = inherited(row, header_.material)};
        for (const std::size_t column : header_.groups) {
            entry.group.push_back(inherited(row, column));
        }
        const bool counted = withCounts && hasCounts(row);
        if (counted && !header_.sizes.empty()) {
            if (!readSizeRun(row, entry)) {
                return;
            }
        } else if (counted) {
            readCounts(row, entry);
        } else if (entry.part.empty() && !row[header_.size].text.empty() && !withCounts) {
            entry.part = last_[header_.part].text;
        }
        readRules(row, entry);
        if (withCounts && !counted && entry.rules.empty() && header_.sizes.empty()) {
            askAt(row, noColumn, Doubt::Unlisted,
                  coded("csv_row_without_quantity", inQuotes(row[row.firstFilled()].text)));
        }
        if (!counted && entry.rules.empty()) {
            return;
        }
        if (row.hidden) {
            askAt(row, noColumn, Doubt::Hidden, coded("table_row_hidden"));
        }
        last_.cells.resize(std::max(last_.cells.size(), row.cells.size()));
        for (std::size_t column = 0; column < row.cells.size(); ++column) {
            last_.cells[column].text = inherited(row, column);
        }
        entries_.push_back(std::move(entry));
    }

    void readCounts(const DataRow& row, TableEntry& entry) {
        const std::size_t key = header_.part != noColumn ? header_.part : header_.size;
        const std::string& size = row[header_.size].text;
        if (entry.part.empty() && !size.empty() && !last_[header_.part].text.empty() &&
            !sizesOfPart_.contains(sizeKey(size))) {
            entry.part = last_[header_.part].text;
            warnOnce(coded("table_part_from_above"));
        } else if (row[key].text.empty()) {
            table_.fail(row, key,
                        key == header_.part ? coded("csv_row_without_part")
                                            : coded("csv_row_without_size"));
        } else {
            sizesOfPart_.clear();
        }
        sizesOfPart_.insert(sizeKey(size));
        Demand demand{.part = entry.part,
                      .size = size,
                      .place = table_.placeOf(row, table_.sheet.empty() ? noColumn : key)};
        for (const auto& [counted, column] : header_.counts) {
            // A column that is empty all the way down is a form's, and no slip.
            if (row[column].text.empty() && (used_.contains(column) || table_.rows.size() == 1)) {
                askAt(row, column, Doubt::Blanks,
                      coded("csv_blank_count",
                            coded(counted == Counted::Pairs      ? "csv_pairs"
                                  : counted == Counted::Mirrored ? "csv_mirrored_quantity"
                                                                 : "csv_quantity"),
                            inQuotes(entry.part.empty() ? size : entry.part)));
            }
            countOf(demand, counted) = ownCountIn(row, column, entry);
        }
        entry.demands.push_back(std::move(demand));
    }

    /// What a size run's row counts. A label such as "Pairs" then names no group.
    Counted countedIn(const DataRow& row, TableEntry& entry) {
        std::vector<std::string> said;
        for (std::string& label : entry.group) {
            if (countedBy(label) || isTotalWord(label)) {
                said.push_back(std::exchange(label, ""));
            }
        }
        said.insert(said.end(), {row[row.firstFilled()].text, table_.header[header_.total].text,
                                 table_.above[header_.sizes.begin()->first].text});
        for (const std::string& text : said) {
            if (const std::optional<Counted> counted = statedCount(text)) {
                return *counted;
            }
        }
        const bool shoes = parseNumber(header_.sizes.begin()->second).has_value();
        warnOnce(shoes ? coded("table_run_in_pairs") : coded("table_run_in_sets"));
        return shoes ? Counted::Pairs : Counted::Quantity;
    }

    /// False for a row of prices or the like.
    bool readSizeRun(const DataRow& row, TableEntry& entry) {
        const std::size_t first = row.firstFilled();
        if (isKeyHeading(row[first].text)) {
            table_.fail(row, first, coded("table_second_header"));
        }
        if (isIdleHeading(row[first].text) && !isTotal(row) && !isAmong(row[first].text, "n|N")) {
            return false;
        }
        for (const std::size_t column : header_.groups) {
            if (isSizeHeading(table_.header[column].text) && parseNumber(row[column].text)) {
                table_.fail(row, column, coded("table_count_without_size"));
            }
        }
        if (entry.partIsVague) {
            entry.part = countedBy(entry.part) ? "" : inherited(row, header_.part);
        } else if (header_.part != noColumn && entry.part.empty()) {
            table_.fail(row, header_.part, coded("csv_row_without_part"));
        }
        const Counted counted = countedIn(row, entry);
        double sum = 0;
        for (const auto& [column, size] : header_.sizes) {
            Demand demand{.part = entry.part, .size = size, .place = table_.placeOf(row, column)};
            const int count = countOf(demand, counted) = ownCountIn(row, column, entry);
            sum += count;
            sums_[column] += count;
            if (count > 0) {
                entry.demands.push_back(std::move(demand));
            }
        }
        checkTotal(row, header_.total, sum);
        return true;
    }

    void checkTotal(const DataRow& row, std::size_t column, double sum) const {
        const std::optional<double> stated = table_.numberIn(row, column, row[column].text, 0);
        // 1.200 is read as decimals here, and either reading will do.
        if (stated && row[column].merge == DataCell::Merge::None && *stated != sum &&
            std::abs(1000 * *stated - sum) > 1e-6) {
            askAt(row, column, Doubt::Totals, coded("table_total_wrong", row[column].text, sum));
        }
    }

    void checkTotalRow(const DataRow& row) const {
        if (std::ranges::all_of(header_.sizes, [&](const auto& size) {
                return size.first == header_.sizes.begin()->first || row[size.first].text.empty();
            })) {
            return;  // one figure is the sum of all
        }
        for (const auto& [column, sum] : sums_) {
            checkTotal(row, column, sum);
        }
    }

    void readRules(const DataRow& row, TableEntry& entry) const {
        for (const auto& [kind, column] : header_.rules) {
            if (row[column].text.empty() || header_.part == noColumn) {
                continue;
            }
            if (entry.part.empty()) {
                table_.fail(row, header_.part, coded("csv_row_without_part"));
            }
            PartSpec trial;
            applyRule(entry.rules.emplace_back(PartRule{entry.part, kind, row[column].text,
                                                        table_.placeOf(row, column)}),
                      "", trial);
        }
    }

    void warnOnce(const Message& warning) {
        if (std::ranges::count(warnings_, warning) == 0) {
            warnings_.push_back(warning);
        }
    }

    DataTable table_;
    QuantityHeader header_;
    std::set<std::size_t> used_;
    Messages& warnings_;
    Questions* questions_;

    std::vector<TableEntry> entries_;
    /// The latest text of each column.
    DataRow last_;
    std::set<std::string> sizesOfPart_;
    std::map<std::size_t, double> sums_;
    std::vector<const DataRow*> totals_;
};

}  // namespace

std::vector<TableEntry> parseQuantities(std::string_view bytes, const TableOptions& options,
                                        Messages& warnings, Questions* questions) {
    const TableKind kind{[](const DataRow& row) { return QuantityHeader(row).hasCounts(); },
                         coded("csv_no_header")};
    DataTable table = readTable(bytes, kind, options, warnings, questions);
    joinHeaderRows(table);
    return EntryReader(std::move(table), warnings, questions).read(true);
}

std::vector<TableEntry> parseRules(std::string_view bytes, const TableOptions& options,
                                   Messages& warnings, Questions* questions) {
    const TableKind kind{[](const DataRow& row) { return QuantityHeader(row).hasRules(); },
                         coded("table_no_rules")};
    return EntryReader(readTable(bytes, kind, options, warnings, questions), warnings, questions)
        .read(false);
}

}  // namespace ark::protocol
