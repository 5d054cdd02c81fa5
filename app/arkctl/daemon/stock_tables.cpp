#include "app/arkctl/daemon/stock_tables.h"

#include <fmt/core.h>

#include "app/cli/console.h"
#include "core/model/names.h"
#include "protocol/json/costing_json.h"
#include "protocol/text/csv_writer.h"
#include "protocol/text/table.h"

namespace ark::app {
namespace {

/// Of a hide or a lot, in square millimetres.
struct AreaClaim {
    std::string hide;
    std::string lot;
    int hides = 0;
    double stated = 0;
    double measured = 0;
    /// What the difference is worth at the price paid; none unless every hide has a price.
    std::optional<double> worth = 0.0;

    double percent() const { return 100 * (measured - stated) / stated; }
};

std::optional<AreaClaim> claimOf(const protocol::Field& hide) {
    const Provenance known = protocol::readProvenance(hide);
    if (!known.statedArea || !hide.find("measured_area")) {
        return std::nullopt;
    }
    AreaClaim claim{hide["id"].name(), known.lot, 1, *known.statedArea,
                    hide["measured_area"].number()};
    claim.worth = known.price ? std::optional(*known.price * claim.percent() / 100) : std::nullopt;
    return claim;
}

/// By hide, and by lot.
std::pair<std::vector<AreaClaim>, std::vector<AreaClaim>> claimsOf(
    const std::vector<protocol::Field>& hides) {
    std::vector<AreaClaim> each;
    std::vector<AreaClaim> lots;
    for (const protocol::Field& hide : hides) {
        if (const std::optional<AreaClaim> claim = claimOf(hide)) {
            each.push_back(*claim);
            auto lot = std::ranges::find_if(
                lots, [&](const AreaClaim& sum) { return sameName(sum.lot, claim->lot); });
            lot = lot == lots.end() ? lots.insert(lot, {.lot = claim->lot}) : lot;
            ++lot->hides;
            lot->stated += claim->stated;
            lot->measured += claim->measured;
            lot->worth = sumOfPrices(lot->worth, claim->worth);
        }
    }
    return {each, lots};
}

protocol::TableRow claimRow(const std::string& first, const std::string& second,
                            const AreaClaim& claim) {
    const auto dm2 = [](double area) {
        return fmt::format("{:.1f}", protocol::squareDecimetres(area));
    };
    return {first,
            second,
            dm2(claim.stated),
            dm2(claim.measured),
            dm2(claim.measured - claim.stated),
            fmt::format("{:.1f}", claim.percent()),
            claim.worth ? fmt::format("{:.2f}", *claim.worth) : ""};
}

}  // namespace

std::string areaComparison(const std::vector<protocol::Field>& hides) {
    const auto [each, lots] = claimsOf(hides);
    std::vector<protocol::TableRow> byHide{
        headings({"hide_name", "lot_name", "stated_dm2", "measured_dm2", "difference_dm2",
                  "difference_percent", "difference_worth"})};
    std::vector<protocol::TableRow> byLot{
        headings({"lot_name", "hides_of_lot", "stated_dm2", "measured_dm2", "difference_dm2",
                  "difference_percent", "difference_worth"})};
    std::ranges::transform(each, std::back_inserter(byHide),
                           [](const AreaClaim& one) { return claimRow(one.hide, one.lot, one); });
    std::ranges::transform(lots, std::back_inserter(byLot), [](const AreaClaim& lot) {
        return claimRow(lot.lot, std::to_string(lot.hides), lot);
    });
    return each.empty() ? ""
                        : protocol::formatTable(std::move(byHide)) + "\n" +
                              protocol::formatTable(std::move(byLot));
}

protocol::json::object areaComparisonJson(const std::vector<protocol::Field>& hides) {
    const auto written = [](const AreaClaim& claim) {
        protocol::json::object line{
            {"lot", claim.lot},
            {"stated_dm2", protocol::squareDecimetres(claim.stated)},
            {"measured_dm2", protocol::squareDecimetres(claim.measured)},
            {"difference_percent", std::round(100 * claim.percent()) / 100},
            {"difference_worth", protocol::toValue(protocol::roundedPrice(claim.worth))}};
        if (claim.hide.empty()) {
            line["hides"] = claim.hides;
        } else {
            line["id"] = claim.hide;
        }
        return line;
    };
    const auto [each, lots] = claimsOf(hides);
    protocol::json::object both;
    both["hides"] = protocol::jsonList(each, written);
    both["lots"] = protocol::jsonList(lots, written);
    return both;
}

std::string stockCsv(const std::vector<protocol::Field>& hides) {
    using protocol::csvText;
    const auto figure = [](std::optional<double> value, double unit) {
        return value ? fmt::format("{:.2f}", *value / unit) : "";
    };
    std::string text = protocol::csvRow(
        {"hide", "article", "colour", "lot", "grade", "thickness_mm", "stated_area_dm2",
         "measured_dm2", "usable_dm2", "price_per_hide", "remnant", "missing", "added"});
    for (const protocol::Field& hide : hides) {
        const Provenance known = protocol::readProvenance(hide);
        const std::optional<protocol::Field> measured = hide.find("measured_area");
        text += protocol::csvRow({csvText(hide["id"].name()), csvText(known.kind.article),
                                  csvText(known.colour), csvText(known.lot), csvText(known.grade),
                                  known.kind.thickness ? describe(*known.kind.thickness) : "",
                                  figure(known.statedArea, 1e4),
                                  measured ? figure(measured->number(), 1e4) : "",
                                  figure(hide["area_dm2"].number(), 1), figure(known.price, 1),
                                  hide["remnant"].flag() ? "yes" : "no",
                                  hide["missing"].flag() ? "yes" : "no", hide["added"].text()});
    }
    return text;
}

}  // namespace ark::app
