#include "core/model/order.h"

#include <fmt/core.h>

#include <array>
#include <set>

#include "core/model/checks.h"
#include "core/model/choice.h"
#include "core/model/limits.h"
#include "core/model/pair_labels.h"
#include "core/model/progress.h"

namespace ark {
namespace {

void checkClearance(double gap, double margin) {
    checkRange(gap, 0, limits::clearance, "gap");
    checkRange(margin, 0, limits::clearance, "margin");
}

}  // namespace

std::string_view nameOf(Foot foot) {
    constexpr std::array names{"", "left", "right"};
    return names.at(static_cast<std::size_t>(foot));
}

Foot parseFoot(std::string_view name) {
    constexpr std::array names{"left", "right"};
    return parseChoice<bool>("drawn_foot", name, names) ? Foot::Right : Foot::Left;
}

Order::Order(OrderSpec spec, Messages& warnings)
    : id_(std::move(spec.id)),
      lot_(std::move(spec.lot)),
      colour_(std::move(spec.colour)),
      kind_(std::move(spec.kind)),
      patternMaterial_(std::move(spec.patternMaterial)),
      norm_(spec.norm),
      drawnFoot_(spec.drawnFoot),
      gap_(spec.gap),
      margin_(spec.margin),
      defectMargin_(spec.defectMargin),
      kits_(std::move(spec.kits)) {
    checkName(id_, "id");
    checkName(lot_, "lot");
    checkName(colour_, "colour");
    checkKind(kind_);
    checkName(patternMaterial_, "pattern_material");
    checkRange(norm_.value_or(limits::smallestArea), limits::smallestArea,
               limits::size * limits::size, "norm");
    checkClearance(gap_, margin_);
    checkRange(defectMargin(), 0, limits::clearance, "defect_margin");
    checkRange(static_cast<double>(spec.parts.size()), 1, limits::partKinds,
               coded("order_part_count"));
    std::set<std::string> ids;
    for (PartSpec& part : spec.parts) {
        const std::string place = fmt::format("parts[{}] \"{}\"", parts_.size(),
                                              part.id.size() > limits::nameBytes ? "..." : part.id);
        if (!ids.insert(part.id).second) {
            throw InputError(placed(place, coded("order_part_id_repeated")));
        }
        parts_.push_back(
            within(place, warnings, [&](Messages& own) { return Part(std::move(part), own); }));
        forEachEdge(parts_.back().shape(), [&](const Segment&) { ++vertices_; });
        checkRange(static_cast<double>(vertices_), 0, limits::orderVertices,
                   coded("model_point_count"));
    }
    checkKits();
    checkMatching();
    checkPairLabels(*this);
}

void Order::checkMatching() const {
    for (std::size_t i = 0; i < parts_.size(); ++i) {
        const PartSpec& spec = parts_[i].spec();
        const std::string place = fmt::format("parts[{}] \"{}\"", i, spec.id);
        checkRange(spec.mateWithin.value_or(1), 1, limits::size, placed(place, "mate_within"));
        if (spec.mateWithin && spec.quantity.drawn != spec.quantity.mirrored) {
            throw InputError(placed(
                place, coded("order_mates_unequal", spec.quantity.drawn, spec.quantity.mirrored)));
        }
    }
    for (std::size_t k = 0; k < kits_.size(); ++k) {
        const std::vector<KitItem>& items = kits_[k].items;
        if (std::ranges::none_of(items, &KitItem::sameHide)) {
            continue;
        }
        const auto specOf = [&](const KitItem& item) -> const PartSpec& {
            return parts_[find(item.part).value()].spec();
        };
        const std::int64_t kits = specOf(items[0]).quantity.total() / items[0].copies.total();
        for (const KitItem& item : items) {
            const Copies ordered = specOf(item).quantity;
            const Message place = coded("order_kit_item", k, item.part);
            if (specOf(item).mateWithin && item.copies.drawn != item.copies.mirrored) {
                throw InputError(placed(
                    place, coded("order_mates_unequal", item.copies.drawn, item.copies.mirrored)));
            }
            if (ordered.drawn != kits * item.copies.drawn ||
                ordered.mirrored != kits * item.copies.mirrored) {
                throw InputError(placed(
                    place, coded("order_kits_not_whole", ordered.drawn, ordered.mirrored, kits,
                                 kits * item.copies.drawn, kits * item.copies.mirrored)));
            }
        }
    }
}

void Order::checkKits() const {
    std::set<std::string> used;
    for (std::size_t k = 0; k < kits_.size(); ++k) {
        checkName(kits_[k].id, fmt::format("kits[{}].id", k));
        if (kits_[k].items.empty()) {
            throw InputError(coded("order_kit_empty", k));
        }
        for (const KitItem& item : kits_[k].items) {
            const Message place = coded("order_kit_item", k, item.part);
            if (!find(item.part)) {
                throw InputError(placed(place, coded("order_no_such_part")));
            }
            if (!used.insert(item.part).second) {
                throw InputError(placed(place, coded("order_part_in_two_kits")));
            }
            checkRange(item.copies.drawn, 0, limits::quantity, placed(place, "quantity"));
            checkRange(item.copies.mirrored, 0, limits::quantity,
                       placed(place, "mirrored_quantity"));
            if (item.copies.total() == 0) {
                throw InputError(placed(place, coded("order_kit_item_unwanted")));
            }
        }
    }
}

std::optional<std::size_t> Order::find(std::string_view partId) const {
    const auto part = std::ranges::find(parts_, partId, &Part::id);
    if (part == parts_.end()) {
        return std::nullopt;
    }
    return part - parts_.begin();
}

OrderSpec Order::spec() const {
    OrderSpec whole{id_,     gap_,  margin_,          {},    kits_,     defectMargin_, lot_,
                    colour_, kind_, patternMaterial_, norm_, drawnFoot_};
    for (const Part& part : parts_) {
        whole.parts.push_back(part.spec());
    }
    return whole;
}

Order Order::withClearance(double gap, double margin) const {
    checkClearance(gap, margin);
    Order changed = *this;
    changed.gap_ = gap;
    changed.margin_ = margin;
    return changed;
}

Order Order::withDefectMargin(double margin) const {
    checkRange(margin, 0, limits::clearance, "defect_margin");
    Order changed = *this;
    changed.defectMargin_ = margin;
    return changed;
}

bool mayBeOneLeather(const Order& a, const Order& b) {
    return mayBeOneLeather(a.kind(), b.kind()) &&
           !areAtOdds(a.patternMaterial(), b.patternMaterial());
}

}  // namespace ark
