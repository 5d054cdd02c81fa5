#include "protocol/json/layout_json.h"

#include <array>

#include "core/model/limits.h"
#include "protocol/json/hide_json.h"

namespace ark::protocol {
namespace {

/// In the order of the enum.
constexpr std::array<std::string_view, 7> reasons{
    "no_room", "too_large", "poor_leather", "no_zone", "out_of_reach", "stopped", "no_whole_set"};

std::size_t readOrderName(const Field& holder, const CutList& list) {
    if (list.orders().size() == 1 && !holder.find("order")) {
        return 0;
    }
    const std::optional<std::size_t> order = list.findOrder(holder["order"].text());
    if (!order) {
        holder["order"].fail(coded("json_order_unknown", holder["order"].text()));
    }
    return *order;
}

std::size_t readPartName(const Field& holder, const CutList& list, bool mirrored) {
    const std::size_t order = readOrderName(holder, list);
    const std::string name = holder["part"].text();
    const std::optional<std::size_t> part = list.orders()[order].order.find(name);
    if (!part) {
        holder["part"].fail(coded("json_part_unknown", name));
    }
    if (!holder.flag("replacement", false)) {
        return list.indexOf(order, *part);
    }
    const Replacement named{*part, mirrored, holder.integer("pair", 0)};
    for (std::size_t i = list.parts().size(); i-- > 0 && list.sourceOf(i).replacement;) {
        if (list.sourceOf(i).order == order && list.sourceOf(i).replacement == named) {
            return i;
        }
    }
    holder["replacement"].fail(coded("json_replacement_unwanted", name, named.pair));
}

json::object writePartName(const CutList& list, std::size_t part, int pair) {
    json::object written;
    written["part"] = list.parts().at(part).id();
    if (list.orders().size() > 1) {
        written["order"] = list.orderOf(part).id();
    }
    if (const Kit* kit = list.kitOf(part)) {
        written["kit"] = kit->id;
    }
    if (const std::optional<Replacement>& replacement = list.sourceOf(part).replacement) {
        written["pair"] = replacement->pair;
        written["replacement"] = true;
    } else if (pair > 0) {
        written["pair"] = pair;
    }
    return written;
}

double readWithin(const Field& field, double limit) {
    if (std::abs(field.number()) > limit) {
        field.fail(coded("json_too_far_from_zero", field.number(), limit));
    }
    return field.number();
}

Unplaced readUnplaced(const Field& entry, const CutList& list) {
    entry.expectKeys(
        {"part", "order", "kit", "pair", "replacement", "quantity", "mirrored_quantity", "reason"});
    const auto* const reason = std::ranges::find(reasons, entry["reason"].text());
    if (reason == reasons.end()) {
        entry["reason"].fail(coded("json_reason_unknown"));
    }
    const Copies copies{entry.integer("quantity", 0), entry.integer("mirrored_quantity", 0)};
    return {readPartName(entry, list, copies.mirrored > 0), copies,
            static_cast<UnplacedReason>(reason - reasons.begin())};
}

/// The members that say how the layout came about, and are no part of a Layout.
void checkRecord(const Field& layout) {
    const auto number = [](const Field& member) { member.number(); };
    layout.expectEach({"hide", "order"}, [](const Field& id) { id.text(); });
    layout.expectEach({"gap", "margin", "defect_margin", "yield"}, number);
    layout.expectEach({"kits", "copy", "number"}, &Field::count);
    std::ranges::for_each(layout.elementsOf("orders"), [](const Field& id) { id.text(); });
    readStretchZones(layout);
    if (const auto remnant = layout.find("remnant")) {
        remnant->expectKeys({"area", "outline", "defects"});
        remnant->expectEach({"area"}, number);
        remnant->expectEach({"outline"}, &Field::points);
        std::ranges::for_each(remnant->elementsOf("defects"), &Field::points);
    }
    if (const auto roll = layout.find("roll")) {
        roll->expectKeys({"width", "length"});
        roll->expectEach({"width", "length"}, number);
    }
}

}  // namespace

Message reasonMessage(UnplacedReason reason) {
    return coded("unplaced." + std::string(reasons.at(static_cast<std::size_t>(reason))));
}

Placement readPlacement(const Field& placement, const CutList& list) {
    placement.expectKeys(
        {"part", "order", "kit", "pair", "replacement", "x", "y", "angle", "mirrored", "pinned"});
    placement.expectEach({"kit"}, [](const Field& id) { id.text(); });
    placement.expectEach({"pair"}, &Field::count);
    constexpr double farthest = 3 * limits::coordinate;  // a far part turned onto a far hide
    const Point shift{readWithin(placement["x"], farthest), readWithin(placement["y"], farthest)};
    const double angle = placement.find("angle") ? readWithin(placement["angle"], 1e6) : 0;
    const bool mirrored = placement.flag("mirrored", false);
    return {readPartName(placement, list, mirrored),
            {shift, angle, mirrored},
            placement.flag("pinned", false),
            placement.integer("pair", 0)};
}

Layout readLayout(const Field& layout, const CutList& list) {
    layout.expectFormat("ark-layout", 1);
    layout.expectKeys(
        {"format",  "hide",   "order",         "method", "seed", "iterations", "threads",
         "gap",     "margin", "defect_margin", "yield",  "kits", "placements", "unplaced",
         "stretch", "prices", "remnant",       "roll",   "copy", "number",     "orders"});
    checkRecord(layout);
    Layout read;
    read.method = layout.text("method", "");
    SearchRecord search{.threads = static_cast<unsigned>(layout.integer("threads", 1))};
    for (const Field& moves : layout.elementsOf("iterations")) {
        search.iterations.push_back(moves.count());
    }
    for (const Field& price : layout.elementsOf("prices")) {
        search.prices.push_back(price.number());
    }
    if (const auto seed = layout.find("seed")) {
        search.seed = seed->count();
        read.search = std::move(search);
    }
    const std::vector<Field> placements = layout["placements"].elements();
    if (placements.size() > limits::placements) {
        layout["placements"].fail(coded("json_too_many_placements", limits::placements));
    }
    for (const Field& placement : placements) {
        read.placements.push_back(readPlacement(placement, list));
    }
    for (const Field& entry : layout.elementsOf("unplaced")) {
        read.unplaced.push_back(readUnplaced(entry, list));
    }
    return read;
}

json::value toJson(const CutList& list, const Placement& placement) {
    json::object written = writePartName(list, placement.part, placement.pair);
    written["x"] = placement.pose.shift.x;
    written["y"] = placement.pose.shift.y;
    written["angle"] = placement.pose.angle;
    written["mirrored"] = placement.pose.mirrored;
    if (placement.pinned) {
        written["pinned"] = true;
    }
    return written;
}

json::value toJson(const Job& job, const Layout& layout) {
    const CutList& list = job.list;
    json::object written{{"format", "ark-layout/1"}, {"hide", job.hide.id()}};
    if (list.orders().size() == 1) {
        written["order"] = list.name();
    } else {
        written["orders"] =
            jsonList(list.orders(), [](const ListedOrder& listed) { return listed.order.id(); });
    }
    written["method"] = layout.method;
    if (layout.search) {
        written["seed"] = layout.search->seed;
        written["iterations"] = jsonList(layout.search->iterations, std::identity{});
        written["threads"] = layout.search->threads;
        if (!layout.search->prices.empty()) {
            written["prices"] = jsonList(layout.search->prices, std::identity{});
        }
    }
    written["gap"] = list.gap();
    written["margin"] = list.margin();
    if (list.defectMargin() != list.margin()) {
        written["defect_margin"] = list.defectMargin();
    }
    written["yield"] = std::round(yieldPercent(job, layout.placements) * 1000) / 1000;
    if (!list.kits().empty()) {
        written["kits"] = kitsCompleted(list, layout.placements);
    }
    written["placements"] =
        jsonList(layout.placements, [&](const Placement& p) { return toJson(list, p); });
    written["unplaced"] = jsonList(layout.unplaced, [&](const Unplaced& left) {
        json::object entry = writePartName(list, left.part, 0);
        entry["quantity"] = left.copies.drawn;
        entry["mirrored_quantity"] = left.copies.mirrored;
        entry["reason"] = reasons.at(static_cast<std::size_t>(left.reason));
        return entry;
    });
    if (!job.hide.stretch().empty()) {
        written["stretch"] = toJson(job.hide.stretch());
    }
    return written;
}

}  // namespace ark::protocol
