#include "app/commands/amendment_report.h"

#include "hal/database/fingerprint.h"

namespace ark::app {
namespace {

/// Of all but its id, its shape and its quantities.
std::string rulesDigest(const Part& part) {
    PartSpec spec = part.spec();
    spec.id.clear();
    spec.outline.clear();
    spec.holes.clear();
    spec.quantity = {};
    return hal::fingerprint(OrderSpec{.parts = {std::move(spec)}});
}

void addChangesOfPart(const hal::OrderRecord& before, const hal::OrderRecord& after,
                      std::size_t index, std::vector<OrderChange>& changes) {
    const Part& part = after.progress.order.parts()[index];
    const Copies quantity = part.spec().quantity;
    const Copies done = after.progress.done(index);
    const auto add = [&](const Message& text) { changes.push_back({part.id(), text}); };
    const std::optional<std::size_t> old = before.partOf(after.keys.of(index));
    const std::optional<std::size_t> namesake = before.progress.order.find(part.id());
    if (!old) {
        add(namesake ? coded("amended_shape", part.id(), before.progress.done(*namesake).total())
                     : coded("amended_added", part.id(), quantity.total()));
        if (done.total() > 0) {
            add(coded("amended_restored", part.id(), done.total()));
        }
        return;
    }
    const Part& was = before.progress.order.parts()[*old];
    if (was.id() != part.id()) {
        add(coded("amended_renamed", was.id(), part.id(), done.total()));
    }
    if (const Copies earlier = was.spec().quantity; earlier != quantity) {
        add(coded("amended_quantity", part.id(), earlier.drawn, earlier.mirrored, quantity.drawn,
                  quantity.mirrored, done.total()));
        if (const int surplus = std::max(0, done.drawn - quantity.drawn) +
                                std::max(0, done.mirrored - quantity.mirrored)) {
            add(coded("amended_surplus", part.id(), surplus));
        }
    }
    if (rulesDigest(was) != rulesDigest(part)) {
        add(coded("amended_rules", part.id(), done.total()));
    }
}

}  // namespace

std::vector<OrderChange> changesBetween(const hal::OrderRecord& before,
                                        const hal::OrderRecord& after) {
    const Order& was = before.progress.order;
    const Order& is = after.progress.order;
    std::vector<OrderChange> changes;
    const auto compareLength = [&](const std::string& name, double a, double b) {
        if (a != b) {
            changes.push_back({"", coded("amended_length", coded("order_term." + name), a, b)});
        }
    };
    const auto compareText = [&](const std::string& name, const std::string& a,
                                 const std::string& b) {
        if (a != b) {
            changes.push_back({"", coded("amended_text", coded("order_term." + name), a, b)});
        }
    };
    compareLength("gap", was.gap(), is.gap());
    compareLength("margin", was.margin(), is.margin());
    if (was.defectMargin() != was.margin() || is.defectMargin() != is.margin()) {
        compareLength("defect_margin", was.defectMargin(), is.defectMargin());
    }
    compareText("lot", was.lot(), is.lot());
    compareText("colour", was.colour(), is.colour());
    if (was.kind() != is.kind()) {
        changes.push_back({"", coded("amended_kind", describe(was.kind()), describe(is.kind()))});
    }
    compareText("pattern_material", was.patternMaterial(), is.patternMaterial());
    if (was.norm() != is.norm()) {
        changes.push_back({"", coded("amended_norm")});
    }
    if (was.drawnFoot() != is.drawnFoot()) {
        changes.push_back({"", coded("amended_foot")});
    }
    compareText("material", before.material, after.material);
    compareText("due", before.due, after.due);
    if (hal::fingerprint(OrderSpec{.kits = was.kits()}) !=
        hal::fingerprint(OrderSpec{.kits = is.kits()})) {
        changes.push_back({"", coded("amended_kits")});
    }
    for (std::size_t part = 0; part < is.parts().size(); ++part) {
        addChangesOfPart(before, after, part, changes);
    }
    for (std::size_t part = 0; part < was.parts().size(); ++part) {
        if (const std::string& id = was.parts()[part].id();
            !after.partOf(before.keys.of(part)) && !is.find(id)) {
            changes.push_back(
                {id, coded("amended_removed", id, before.progress.done(part).total())});
        }
    }
    return changes;
}

}  // namespace ark::app
