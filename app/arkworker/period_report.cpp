// The report for a period, an order or a lot.
#include <deque>

#include "app/arkworker/papers.h"
#include "app/arkworker/report_figures.h"
#include "core/model/begun_pairs.h"
#include "core/model/names.h"
#include "protocol/text/csv_writer.h"

namespace ark::app {
namespace {

constexpr std::size_t mostReportRows = 2000;

bool isSecondChoice(const protocol::Field& request, std::string_view key, const std::string& first,
                    const std::string& second) {
    const std::string chosen = request.text(key, first);
    if (chosen != first && chosen != second) {
        request[key].fail(coded("report_one_of_two", first, second));
    }
    return chosen == second;
}

int completePairsIn(const OrderProgress& progress) {
    return static_cast<int>(std::ranges::count_if(
        begunKitsOf(progress), [](const BegunKit& pair) { return pair.missing.empty(); }));
}

/// A pair counts for the job that gave its last part. So the order's jobs are taken back one by
/// one, and the pairs are counted wherever the next job belongs to other sums.
void addCompletePairs(const hal::PaperStore& papers, hal::OrderRecord record,
                      const std::map<std::int64_t, ReportSums*>& sumsOfJob) {
    ReportSums* current = nullptr;
    int pairs = 0;
    const auto turnTo = [&](ReportSums* next) {
        if (next != current) {
            const int later = std::exchange(pairs, completePairsIn(record.progress));
            if (current != nullptr) {
                current->pairs += later - pairs;
            }
            current = next;
        }
    };
    for (const hal::CountedPiece& piece : papers.goodPieces(record, sumsOfJob.begin()->first)) {
        const auto sums = sumsOfJob.find(piece.job);
        turnTo(sums == sumsOfJob.end() ? nullptr : sums->second);
        record.progress.count(piece.copy, piece.skin, piece.state, -1);
    }
    turnTo(nullptr);
}

struct ReportTable {
    /// In the order in which they were begun.
    std::deque<ReportSums> rows;
    ReportSums total;
};

ReportTable tableOf(const std::vector<hal::Charge>& charges, bool byLot,
                    const hal::Storage& storage, Messages& warnings) {
    ReportTable table;
    std::map<std::string, ReportSums*> rowOfKey;
    std::map<std::int64_t, std::vector<std::pair<const hal::Charge*, ReportSums*>>> ofOrder;
    for (const hal::Charge& charge : charges) {
        ReportSums*& row = rowOfKey[byLot ? nameKey(charge.lot) : std::to_string(charge.order)];
        if (row == nullptr) {
            row = &table.rows.emplace_back(ReportSums{byLot ? charge.lot : charge.orderId});
        }
        ofOrder[charge.order].emplace_back(&charge, row);
    }
    if (table.rows.size() > mostReportRows) {
        throw InputError(coded("report_too_long", table.rows.size(), mostReportRows));
    }
    for (const auto& [number, own] : ofOrder) {
        std::optional<hal::OrderRecord> record;
        try {
            record = storage.orders.read(number);
        } catch (const hal::UnreadableRecord& error) {
            warnings.push_back(error.message());
        }
        const std::optional<double> norm = record ? record->progress.order.norm() : std::nullopt;
        std::map<std::int64_t, ReportSums*> sumsOfJob;
        for (const auto& [charge, row] : own) {
            row->add(*charge, norm);
            table.total.add(*charge, norm);
            sumsOfJob[charge->job] = row;
        }
        if (record) {
            addCompletePairs(hal::PaperStore(storage.database), std::move(*record), sumsOfJob);
        }
    }
    for (const ReportSums& row : table.rows) {
        table.total.pairs += row.pairs;
    }
    return table;
}

/// Excel takes its separators from the language of Windows, and UTF-8 only behind this mark.
std::string reportCsv(const ReportTable& table, bool byLot, Language language) {
    const bool russian = language == Language::Russian;
    const char separator = russian ? ';' : ',';
    std::vector<std::string> cells{
        protocol::csvText((byLot ? coded("report_lot") : coded("report_order")).in(language))};
    for (const FigureValue& one : figuresOf(table.total, table.total)) {
        cells.push_back(protocol::csvText(one.figure.label.in(language)));
    }
    std::string csv = "\xEF\xBB\xBF" + protocol::csvRow(cells, separator);
    const auto addRow = [&](const std::string& name, const ReportSums& sums) {
        cells = {protocol::csvText(name)};
        for (const FigureValue& one : figuresOf(sums, table.total)) {
            cells.push_back(one.value ? fmt::format("{:.{}f}", *one.value, one.figure.decimals)
                                      : "");
            std::ranges::replace(cells.back(), '.', russian ? ',' : '.');
        }
        csv += protocol::csvRow(cells, separator);
    };
    for (const ReportSums& row : table.rows) {
        addRow(row.name, row);
    }
    addRow(coded("report_in_all").in(language), table.total);
    return csv;
}

}  // namespace

protocol::json::object reportFor(const protocol::Field& request, const hal::Storage& storage) {
    const double from = request.number("from", 0);
    const double to = request.number("to", std::numeric_limits<double>::max());
    if (to <= from) {
        throw InputError(coded("report_ends_first"));
    }
    const bool byLot = isSecondChoice(request, "by", "order", "lot");
    const hal::PaperStore papers(storage.database);
    std::vector<hal::Charge> charges = papers.charges(from, to);
    if (const auto order = request.find("order")) {
        const std::string id = orderNamed(storage, order->name()).progress.order.id();
        std::erase_if(charges, [&](const hal::Charge& one) { return one.orderId != id; });
    }
    if (const auto lot = request.find("lot")) {
        std::erase_if(charges, [name = lot->name()](const hal::Charge& one) {
            return !sameName(one.lot, name);
        });
    }
    Messages warnings;
    if (const std::int64_t uncosted = papers.uncosted(from, to)) {
        warnings.push_back(coded("report_uncosted", uncosted));
    }
    const ReportTable table = tableOf(charges, byLot, storage, warnings);

    protocol::json::object answer;
    protocol::putWarnings(answer, warnings);
    if (request.find("csv")) {
        const bool russian = isSecondChoice(request, "csv", "en", "ru");
        answer["csv"] = reportCsv(table, byLot, russian ? Language::Russian : Language::English);
        return answer;
    }
    const auto rowOf = [&](const ReportSums& sums) {
        protocol::json::object row{{"name", sums.name}};
        for (const FigureValue& one : figuresOf(sums, table.total)) {
            row[one.figure.key] = protocol::toValue(one.value);
        }
        return row;
    };
    answer["figures"] =
        protocol::jsonList(figuresOf(table.total, table.total),
                           [](const FigureValue& one) { return protocol::toValue(one.figure); });
    answer["rows"] = protocol::jsonList(table.rows, rowOf);
    answer["total"] = rowOf(table.total);
    return answer;
}

}  // namespace ark::app
