#include "protocol/json/layout_json.h"

#include <array>
#include <set>

#include "core/model/limits.h"
#include "protocol/json/hide_json.h"

namespace ark::protocol {
namespace {

/// In the order of the enum.
constexpr std::array<std::string_view, 7> reasons{
    "no_room", "too_large", "poor_leather", "no_zone", "out_of_reach", "stopped", "no_whole_set"};

/// `usual` is the order of the whole layout, which its entries then need not name.
std::size_t readOrderName(const Field& holder, const CutList& list,
                          const std::optional<Field>& usual) {
    const bool own = holder.find("order").has_value();
    if (list.orders().size() == 1 && !own) {
        return 0;
    }
    const Field name = own || !usual ? holder["order"] : *usual;
    const std::optional<std::size_t> order = list.findOrder(name.text());
    if (!order) {
        name.fail(coded("json_order_unknown", name.text()));
    }
    return *order;
}

/// Finds the list's part for one entry of a layout after another.
class PartNames {
public:
    PartNames(const CutList& list, std::optional<Field> usualOrder)
        : list_(list), usualOrder_(std::move(usualOrder)) {}

    /// The order's own part, whether or not the entry is a replacement.
    std::size_t original(const Field& holder) const {
        const std::size_t order = readOrderName(holder, list_, usualOrder_);
        const std::string name = holder["part"].text();
        const std::optional<std::size_t> part = list_.orders()[order].order.find(name);
        if (!part) {
            holder["part"].fail(coded("json_part_unknown", name));
        }
        return list_.indexOf(order, *part);
    }

    /// One that no entry has taken yet, since a pair may want two alike.
    std::optional<std::size_t> findReplacement(const Field& holder, bool mirrored) const {
        const PartSource& source = list_.sourceOf(original(holder));
        const Replacement named{source.part, mirrored, holder.integer("pair", 0)};
        std::optional<std::size_t> first;
        for (std::size_t i = list_.parts().size(); i-- > 0 && list_.sourceOf(i).replacement;) {
            if (list_.sourceOf(i).order == source.order && list_.sourceOf(i).replacement == named &&
                !taken_.contains(i)) {
                first = i;
            }
        }
        return first;
    }

    std::size_t take(const Field& holder, bool mirrored) {
        if (!holder.flag("replacement", false)) {
            return original(holder);
        }
        const std::optional<std::size_t> part = findReplacement(holder, mirrored);
        if (!part) {
            holder["replacement"].fail(coded("json_replacement_unwanted", holder["part"].text(),
                                             holder.integer("pair", 0)));
        }
        taken_.insert(*part);
        return *part;
    }

private:
    const CutList& list_;
    std::optional<Field> usualOrder_;
    std::set<std::size_t> taken_;
};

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

Placement readPlacement(const Field& placement, PartNames& names) {
    placement.expectKeys(
        {"part", "order", "kit", "pair", "replacement", "x", "y", "angle", "mirrored", "pinned"});
    placement.expectEach({"kit"}, [](const Field& id) { id.text(); });
    placement.expectEach({"pair"}, &Field::count);
    constexpr double farthest = 3 * limits::coordinate;  // a far part turned onto a far hide
    const Point shift{readWithin(placement["x"], farthest), readWithin(placement["y"], farthest)};
    const double angle = placement.find("angle") ? readWithin(placement["angle"], 1e6) : 0;
    const bool mirrored = placement.flag("mirrored", false);
    return {names.take(placement, mirrored),
            {shift, angle, mirrored},
            placement.flag("pinned", false),
            placement.integer("pair", 0)};
}

std::vector<Placement> readPlacements(const Field& placements, PartNames& names) {
    const std::vector<Field> entries = placements.elements();
    if (entries.size() > limits::placements) {
        placements.fail(coded("json_too_many_placements", limits::placements));
    }
    std::vector<Placement> read;
    read.reserve(entries.size());
    for (const Field& placement : entries) {
        read.push_back(readPlacement(placement, names));
    }
    return read;
}

/// What a layout leaves of an order or a replacement that the reader was not given is no matter.
bool isBeyondList(const Field& unplaced, const CutList& list, const PartNames& names) {
    if (unplaced.find("order") && !list.findOrder(unplaced["order"].text())) {
        return true;
    }
    return unplaced.flag("replacement", false) &&
           !names.findReplacement(unplaced, unplaced.integer("mirrored_quantity", 0) > 0);
}

Unplaced readUnplaced(const Field& entry, PartNames& names) {
    entry.expectKeys(
        {"part", "order", "kit", "pair", "replacement", "quantity", "mirrored_quantity", "reason"});
    const auto* const reason = std::ranges::find(reasons, entry["reason"].text());
    if (reason == reasons.end()) {
        entry["reason"].fail(coded("json_reason_unknown"));
    }
    const Copies copies{entry.integer("quantity", 0), entry.integer("mirrored_quantity", 0)};
    return {names.take(entry, copies.mirrored > 0), copies,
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
        roll->expectKeys({"width", "length", "sections"});
        roll->expectEach({"width", "length"}, number);
    }
}

}  // namespace

Message reasonMessage(UnplacedReason reason) {
    return coded("unplaced." + std::string(reasons.at(static_cast<std::size_t>(reason))));
}

std::vector<Placement> readPlacements(const Field& placements, const CutList& list) {
    PartNames names(list, std::nullopt);
    return readPlacements(placements, names);
}

CutList withReplacementsOf(const Field& layout, const CutList& list) {
    const PartNames names(list, layout.find("order"));
    std::vector<ListedOrder> orders = list.orders();
    Tally repeated(list.parts().size());
    std::size_t count = 0;
    for (const Field& placement : layout["placements"].elements()) {
        if (!placement.flag("replacement", false)) {
            continue;
        }
        const std::size_t part = names.original(placement);
        const PartSource& source = list.sourceOf(part);
        const Replacement one{source.part, placement.flag("mirrored", false),
                              placement.integer("pair", 0)};
        if (++repeated[part].of(one.mirrored) > list.wanted(part).of(one.mirrored) ||
            one.pair < 1 || ++count > limits::partKinds) {
            placement["replacement"].fail(
                coded("json_replacement_unwanted", list.parts()[part].id(), one.pair));
        }
        orders[source.order].replacements.push_back(one);
    }
    const CutList longer(std::move(orders));
    repeated.resize(longer.parts().size());
    return longer.after(repeated);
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
    PartNames names(list, layout.find("order"));
    read.placements = readPlacements(layout["placements"], names);
    for (const Field& entry : layout.elementsOf("unplaced")) {
        if (!isBeyondList(entry, list, names)) {
            read.unplaced.push_back(readUnplaced(entry, names));
        }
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
