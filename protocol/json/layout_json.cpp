#include "protocol/json/layout_json.h"

#include <array>

#include "core/model/limits.h"
#include "protocol/json/hide_json.h"

namespace ark::protocol {
namespace {

/// In the order of the enum.
constexpr std::array<std::string_view, 6> reasons{"no_room", "too_large",    "poor_leather",
                                                  "no_zone", "out_of_reach", "stopped"};

std::size_t readPartName(const Field& holder, const Order& order) {
    const std::string name = holder["part"].text();
    const std::optional<std::size_t> part = order.find(name);
    if (!part) {
        holder["part"].fail(coded("json_part_unknown", name));
    }
    return *part;
}

double readWithin(const Field& field, double limit) {
    if (std::abs(field.number()) > limit) {
        field.fail(coded("json_too_far_from_zero", field.number(), limit));
    }
    return field.number();
}

Unplaced readUnplaced(const Field& entry, const Order& order) {
    entry.expectKeys({"part", "quantity", "mirrored_quantity", "reason"});
    const auto* const reason = std::ranges::find(reasons, entry["reason"].text());
    if (reason == reasons.end()) {
        entry["reason"].fail(coded("json_reason_unknown"));
    }
    return {readPartName(entry, order),
            {entry.integer("quantity", 0), entry.integer("mirrored_quantity", 0)},
            static_cast<UnplacedReason>(reason - reasons.begin())};
}

/// The members that say how the layout came about, and are no part of a Layout.
void checkRecord(const Field& layout) {
    const auto number = [](const Field& member) { member.number(); };
    layout.expectEach({"hide", "order"}, [](const Field& id) { id.text(); });
    layout.expectEach({"gap", "margin", "defect_margin", "yield"}, number);
    layout.expectEach({"kits", "copy", "number"}, &Field::count);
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

Placement readPlacement(const Field& placement, const Order& order) {
    placement.expectKeys({"part", "x", "y", "angle", "mirrored", "pinned"});
    constexpr double farthest = 3 * limits::coordinate;  // a far part turned onto a far hide
    const Point shift{readWithin(placement["x"], farthest), readWithin(placement["y"], farthest)};
    const double angle = placement.find("angle") ? readWithin(placement["angle"], 1e6) : 0;
    return {readPartName(placement, order),
            {shift, angle, placement.flag("mirrored", false)},
            placement.flag("pinned", false)};
}

Layout readLayout(const Field& layout, const Order& order) {
    layout.expectFormat("ark-layout", 1);
    layout.expectKeys({"format",     "hide",    "order",      "method",   "seed",
                       "iterations", "threads", "gap",        "margin",   "defect_margin",
                       "yield",      "kits",    "placements", "unplaced", "stretch",
                       "prices",     "remnant", "roll",       "copy",     "number"});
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
        read.placements.push_back(readPlacement(placement, order));
    }
    for (const Field& entry : layout.elementsOf("unplaced")) {
        read.unplaced.push_back(readUnplaced(entry, order));
    }
    return read;
}

json::value toJson(const Order& order, const Placement& placement) {
    json::object written{{"part", order.parts().at(placement.part).id()},
                         {"x", placement.pose.shift.x},
                         {"y", placement.pose.shift.y},
                         {"angle", placement.pose.angle},
                         {"mirrored", placement.pose.mirrored}};
    if (placement.pinned) {
        written["pinned"] = true;
    }
    return written;
}

json::value toJson(const Job& job, const Layout& layout) {
    const Order& order = job.order;
    json::object written{{"format", "ark-layout/1"},
                         {"hide", job.hide.id()},
                         {"order", order.id()},
                         {"method", layout.method}};
    if (layout.search) {
        written["seed"] = layout.search->seed;
        written["iterations"] = jsonList(layout.search->iterations, std::identity{});
        written["threads"] = layout.search->threads;
        if (!layout.search->prices.empty()) {
            written["prices"] = jsonList(layout.search->prices, std::identity{});
        }
    }
    written["gap"] = order.gap();
    written["margin"] = order.margin();
    if (order.defectMargin() != order.margin()) {
        written["defect_margin"] = order.defectMargin();
    }
    written["yield"] = std::round(yieldPercent(job, layout.placements) * 1000) / 1000;
    if (!order.kits().empty()) {
        written["kits"] = kitsCompleted(order, layout.placements);
    }
    written["placements"] =
        jsonList(layout.placements, [&](const Placement& p) { return toJson(order, p); });
    written["unplaced"] = jsonList(layout.unplaced, [&](const Unplaced& left) {
        return json::object{{"part", order.parts().at(left.part).id()},
                            {"quantity", left.copies.drawn},
                            {"mirrored_quantity", left.copies.mirrored},
                            {"reason", reasons.at(static_cast<std::size_t>(left.reason))}};
    });
    if (!job.hide.stretch().empty()) {
        written["stretch"] = toJson(job.hide.stretch());
    }
    return written;
}

}  // namespace ark::protocol
