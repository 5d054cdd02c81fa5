#include "app/arkctl/nesting/summary.h"

#include <fmt/core.h>

#include <set>

#include "app/cli/console.h"
#include "core/model/part_name.h"
#include "protocol/json/layout_json.h"
#include "protocol/json/message_json.h"
#include "protocol/text/encoding.h"
#include "protocol/text/table.h"

namespace ark::app {
namespace {

namespace json = protocol::json;

double rounded(double value) {
    return std::round(value * 1000) / 1000;
}

double orderYield(std::span<const Job> jobs, std::span<const Layout> layouts,
                  const std::optional<PileRemnant>& remnant) {
    return orderYieldPercent(jobs, layouts, remnant ? remnant->remnant.area : 0);
}

std::ptrdiff_t hidesUsed(std::span<const Layout> layouts) {
    return std::ranges::count_if(layouts,
                                 [](const Layout& one) { return !one.placements.empty(); });
}

json::array toJson(const Ring& ring) {
    return protocol::jsonList(ring, [](Point p) {
        return json::array{rounded(p.x), rounded(p.y)};
    });
}

/// What the layouts give one of several orders.
struct OrderShare {
    int parts = 0;
    int left = 0;
    int hides = 0;
    double area = 0;
};

std::vector<OrderShare> orderShares(const CutList& list, std::span<const Layout> layouts) {
    std::vector<OrderShare> shares(list.orders().size());
    for (const Layout& layout : layouts) {
        std::set<std::size_t> present;
        for (const Placement& placement : layout.placements) {
            const std::size_t order = list.sourceOf(placement.part).order;
            shares[order].parts += 1;
            shares[order].area += list.parts()[placement.part].area();
            shares[order].hides += present.insert(order).second ? 1 : 0;
        }
    }
    for (const Unplaced& left : layouts.back().unplaced) {
        shares[list.sourceOf(left.part).order].left += left.copies.total();
    }
    return shares;
}

/// Nothing for one order.
std::string orderLines(const CutList& list, std::span<const Layout> layouts) {
    const std::vector<OrderShare> shares = orderShares(list, layouts);
    std::string words;
    for (std::size_t i = 0; shares.size() > 1 && i < shares.size(); ++i) {
        words += localText("report_order_share", protocol::printable(list.orders()[i].order.id()),
                           shares[i].parts, shares[i].parts + shares[i].left, shares[i].hides,
                           shares[i].area / 1e6);
    }
    return words;
}

json::array ordersJson(const CutList& list, std::span<const Layout> layouts) {
    json::array orders;
    for (const OrderShare& share : orderShares(list, layouts)) {
        orders.push_back(json::object{{"order", list.orders()[orders.size()].order.id()},
                                      {"parts", share.parts},
                                      {"unplaced", share.left},
                                      {"hides_used", share.hides},
                                      {"area", std::round(share.area)}});
    }
    return orders;
}

}  // namespace

std::string hideSummary(const Job& job, const Layout& layout) {
    const Tally placed = tally(job.list, layout.placements);
    std::vector<protocol::TableRow> rows{
        headings({"placed_part", "placed", "not_placed", "why_not_placed"})};
    for (std::size_t i = 0; i < placed.size(); ++i) {
        rows.push_back({partName(job.list, i), std::to_string(placed[i].total()), "0", ""});
    }
    for (const Unplaced& left : layout.unplaced) {
        rows[left.part + 1][2] = std::to_string(left.copies.total());
        rows[left.part + 1][3] = inLocalWords(protocol::reasonMessage(left.reason));
    }
    const Message kits = job.list.kits().empty()
                             ? ""
                             : coded("report_kits", kitsCompleted(job.list, layout.placements));
    return protocol::formatTable(rows) + orderLines(job.list, {&layout, 1}) +
           localText("report_hide", protocol::printable(job.hide.id()), layout.placements.size(),
                     kits, yieldPercent(job, layout.placements));
}

std::string pileSummary(std::span<const Job> jobs, std::span<const Layout> layouts,
                        const PileLots& lots, const std::optional<PileRemnant>& remnant) {
    std::vector<protocol::TableRow> rows{
        headings({"hide_number", "hide_in_pile", "part_count", "hide_yield"})};
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        const std::vector<Placement>& placements = layouts[i].placements;
        rows.push_back(
            {std::to_string(i + 1), jobs[i].hide.id(), std::to_string(placements.size()),
             placements.empty() ? "" : fmt::format("{:.2f} %", yieldPercent(jobs[i], placements)),
             placements.empty() ? localText("report_untouched") : ""});
    }
    if (remnant) {
        rows[remnant->hide + 1].back() = localText("report_remnant", remnant->remnant.area / 1e6);
    }
    if (std::ranges::any_of(lots.leather, [](const Provenance& one) { return !one.lot.empty(); })) {
        for (std::size_t i = 0; i < rows.size(); ++i) {
            rows[i].insert(rows[i].begin() + 2,
                           i == 0 ? localText("column.hide_lot") : lots.leather[i - 1].lot);
        }
    }
    std::string words = protocol::formatTable(rows) + orderLines(jobs.front().list, layouts);
    for (const Unplaced& left : layouts.back().unplaced) {
        words += localText("report_left_out", left.copies.total(),
                           protocol::printable(partName(jobs.front().list, left.part)),
                           protocol::reasonMessage(left.reason));
    }
    return words + localText("report_pile", hidesUsed(layouts), jobs.size(),
                             orderYield(jobs, layouts, remnant),
                             layouts.back().unplaced.empty() ? coded("report_all_placed")
                                                             : coded("report_some_left_out"));
}

json::object toJson(const Remnant& remnant) {
    return {{"area", std::round(remnant.area)},
            {"outline", toJson(remnant.shape.outline)},
            {"defects", protocol::jsonList(remnant.shape.holes,
                                           [](const Ring& hole) { return toJson(hole); })}};
}

json::value pileSummaryJson(std::span<const Job> jobs, std::span<const Layout> layouts,
                            const PileLots& lots, const std::optional<PileRemnant>& remnant) {
    json::array hides;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        hides.push_back(
            json::object{{"hide", jobs[i].hide.id()},
                         {"parts", layouts[i].placements.size()},
                         {"yield", rounded(yieldPercent(jobs[i], layouts[i].placements))}});
        if (!lots.leather[i].lot.empty()) {
            hides.back().as_object()["lot"] = lots.leather[i].lot;
        }
    }
    json::object summary{{"order", jobs.front().list.name()},
                         {"hides_used", hidesUsed(layouts)},
                         {"order_yield", rounded(orderYield(jobs, layouts, remnant))},
                         {"hides", std::move(hides)},
                         {"remnant", nullptr}};
    if (jobs.front().list.orders().size() > 1) {
        summary["orders"] = ordersJson(jobs.front().list, layouts);
    }
    if (remnant) {
        json::object piece = toJson(remnant->remnant);
        piece["hide"] = jobs[remnant->hide].hide.id();
        summary["remnant"] = std::move(piece);
    }
    summary["unplaced"] = protocol::toJson(jobs.back(), layouts.back()).at("unplaced");
    if (!lots.notes.empty()) {
        protocol::putWarnings(summary, lots.notes);
    }
    return summary;
}

std::vector<Unplaced> setsOnNoHide(std::span<const Layout> layouts) {
    std::vector<Unplaced> barred;
    for (const Unplaced& left : layouts.back().unplaced) {
        bool tooLarge = false;
        const bool everywhere = std::ranges::all_of(layouts, [&](const Layout& layout) {
            const auto here = std::ranges::find(layout.unplaced, left.part, &Unplaced::part);
            if (here == layout.unplaced.end()) {
                return false;
            }
            tooLarge = tooLarge || here->reason == UnplacedReason::NoWholeSet;
            return here->reason != UnplacedReason::NoRoom &&
                   here->reason != UnplacedReason::Stopped;
        });
        if (everywhere && tooLarge) {
            barred.push_back({left.part, left.copies, UnplacedReason::NoWholeSet});
        }
    }
    return barred;
}

void warnOfUnplaceable(const CutList& list, const std::vector<Unplaced>& barred, Messages* record) {
    Messages warnings;
    for (const Unplaced& left : barred) {
        warnings.push_back(coded("report_part_unplaceable", partName(list, left.part),
                                 protocol::reasonMessage(left.reason)));
    }
    printWarnings(warnings, record);
}

}  // namespace ark::app
