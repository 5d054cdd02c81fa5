#include "core/stock/lots/kit_ledger.h"

#include <algorithm>
#include <queue>

#include "core/stock/lots/tallies.h"

namespace ark::stock {
namespace {

template <class Visit>
void forEachHand(const PartSet& set, const Visit& visit) {
    for (const SetMember& member : set.members) {
        for (const bool mirrored : {false, true}) {
            if (member.copies.of(mirrored) > 0) {
                visit(member.part, mirrored, member.copies.of(mirrored));
            }
        }
    }
}

}  // namespace

KitLedger::KitLedger(const LotPile& pile) : pile_(&pile), unbound_(pile.list.parts().size()) {
    lotOfHide_.reserve(pile.hides.size());
    for (const LotHide& hide : pile.hides) {
        lotOfHide_.push_back(numberOf(hide.provenance));
    }
    for (std::size_t order = 0; order < pile.terms.size(); ++order) {
        enterCuts(order);
    }
}

std::size_t KitLedger::numberOf(const Provenance& leather) {
    // Hides of a lot differ in thickness. Those that suit other orders count as another lot.
    const auto isAlike = [&](const Provenance& lot) {
        return isSameLeather(lot, leather) &&
               std::ranges::all_of(pile_->terms, [&](const OrderTerms& terms) {
                   return !terms.allows || terms.allows(lot) == terms.allows(leather);
               });
    };
    const auto number =
        static_cast<std::size_t>(std::ranges::find_if(lots_, isAlike) - lots_.begin());
    if (number == lots_.size()) {
        lots_.push_back(leather);
        cut_.emplace_back(unbound_.size());
    }
    return number;
}

/// Only the lot and the colour are known of leather that has been cut.
std::size_t KitLedger::numberOfCut(const Provenance& leather, const OrderTerms& terms) {
    const auto own = std::ranges::find_if(lots_, [&](const Provenance& lot) {
        return isSameLeather(lot, leather) && (!terms.allows || terms.allows(lot));
    });
    return own == lots_.end() ? numberOf(leather) : static_cast<std::size_t>(own - lots_.begin());
}

void KitLedger::enterCuts(std::size_t order) {
    const CutList& list = pile_->list;
    std::optional<std::size_t> latest;
    for (const auto& [leather, copies] : pile_->terms[order].cut) {
        if (leather.lot.empty()) {
            continue;
        }
        const std::size_t lot = numberOfCut(leather, pile_->terms[order]);
        latest = latest.value_or(lot);
        for (std::size_t part = 0; part < copies.size(); ++part) {
            Copies& sum = cut_[lot][list.indexOf(order, part)];
            sum = {sum.drawn + copies[part].drawn, sum.mirrored + copies[part].mirrored};
        }
    }
    if (!latest) {
        unbound_ = plus(unbound_, ofOrders(list, list.done(), {order}));
        return;
    }
    for (const PartSet& kit : list.kits()) {
        if (list.sourceOf(kit.members.front().part).order == order) {
            settle(kit, *latest);
        }
    }
}

/// Makes the lots' counts add up to what is done, which also has the copies that await a
/// replacement, and those of hides that the history has forgotten.
void KitLedger::settle(const PartSet& kit, std::size_t latest) {
    const CutList& list = pile_->list;
    bool addsUp = true;
    forEachHand(kit, [&](std::size_t part, bool mirrored, int each) {
        int unknown = list.done()[part].of(mirrored);
        for (const Tally& cut : cut_) {
            unknown -= cut[part].of(mirrored);
        }
        addsUp = addsUp && unknown >= 0;
        for (Tally& cut : cut_) {
            const int lacking = each * kit.begunIn(cut) - cut[part].of(mirrored);
            const int added = std::clamp(unknown, 0, lacking);
            cut[part].of(mirrored) += added;
            unknown -= added;
        }
        cut_[latest][part].of(mirrored) += std::max(0, unknown);
    });
    int begun = 0;
    for (const Tally& cut : cut_) {
        begun += kit.begunIn(cut);
    }
    if (addsUp && begun <= kit.begunIn(list.ordered())) {
        return;
    }
    // The lots have been mixed at the table, so the latest one takes over all that is open.
    forEachHand(kit, [&](std::size_t part, bool mirrored, int /*each*/) {
        for (std::size_t lot = 0; lot < lots(); ++lot) {
            cut_[lot][part].of(mirrored) = lot == latest ? list.done()[part].of(mirrored) : 0;
        }
    });
}

std::vector<Tally> KitLedger::given(const std::vector<LotStep>& steps, std::size_t next) const {
    const CutList& list = pile_->list;
    std::vector<Tally> given = cut_;
    std::vector<std::optional<std::size_t>> firstLots(list.orders().size());
    for (const LotStep& step : steps) {
        Tally& own = given[lotOf(step.hide)];
        for (const Placement& placement : step.placements) {
            ++own[placement.part].of(placement.pose.mirrored);
            if (const PartSource& source = list.sourceOf(placement.part);
                !source.replacement && !firstLots[source.order]) {
                firstLots[source.order] = lotOf(step.hide);
            }
        }
    }
    for (std::size_t part = 0; part < unbound_.size(); ++part) {
        if (const std::size_t lot = firstLots[list.sourceOf(part).order].value_or(next);
            lot < lots()) {
            Copies& sum = given[lot][part];
            sum = {sum.drawn + unbound_[part].drawn, sum.mirrored + unbound_[part].mirrored};
        }
    }
    return given;
}

Tally KitLedger::owed(const Tally& given) const {
    Tally whole(given.size());
    for (const PartSet& kit : pile_->list.kits()) {
        addSets(whole, kit, kit.begunIn(given));
    }
    return minus(whole, given);
}

Tally KitLedger::openTo(std::size_t lot, const std::vector<LotStep>& steps) const {
    const CutList& list = pile_->list;
    Tally open = list.wanted();
    for (const LotStep& step : steps) {
        open = minus(open, tally(list, step.placements));
    }
    const std::vector<Tally> all = given(steps, lot);
    for (std::size_t other = 0; other < lots(); ++other) {
        if (other != lot) {
            open = minus(open, owed(all[other]));
        }
    }
    for (std::size_t part = 0; part < open.size(); ++part) {
        const auto isHere = [&](const Recut& recut) {
            const Provenance& own = recut.leather;
            return recut.part == part && !recut.hide &&
                   (own.lot.empty() || own.lot == lots_[lot].lot) &&
                   (own.colour.empty() || own.colour == lots_[lot].colour);
        };
        if (list.sourceOf(part).replacement && std::ranges::none_of(pile_->recuts, isHere)) {
            open[part] = {};
        }
    }
    return open;
}

Tally KitLedger::inWholeKits(const Tally& given, const Tally& copies) const {
    const Tally all = plus(given, copies);
    Tally kept = copies;
    for (const PartSet& kit : pile_->list.kits()) {
        const int kits = std::max(kit.completeIn(all), kit.begunIn(given));
        // Copies beyond the last whole kit of the order belong to none.
        if (kits < kit.completeIn(pile_->list.ordered())) {
            forEachHand(kit, [&](std::size_t part, bool mirrored, int each) {
                int& own = kept[part].of(mirrored);
                own = std::min(own, kits * each - given[part].of(mirrored));
            });
        }
    }
    return kept;
}

Tally KitLedger::grown(const Tally& given, Tally from, const Tally& most, double area) const {
    const CutList& list = pile_->list;
    from = plus(from, lesser(owed(plus(given, from)), minus(most, from)));
    Tally left = minus(most, from);
    struct Unit {
        const PartSet* set;
        int count;
        int taken = 0;
    };
    std::vector<Unit> units;
    for (const std::vector<PartSet>* sets : {&list.kits(), &list.sets()}) {
        for (const PartSet& set : *sets) {
            if (const int count = set.completeIn(left); count > 0) {
                units.push_back({&set, count});
                addSets(left, set, -count);
            }
        }
    }
    const auto isLater = [&](const Unit& a, const Unit& b) {
        const auto turnOf = [&](const Unit& unit) {
            return std::pair(!list.sourceOf(unit.set->members.front().part).replacement,
                             (unit.taken + 0.5) / unit.count);
        };
        return turnOf(a) > turnOf(b);
    };
    std::priority_queue turns(isLater, std::move(units));
    for (double has = areaOf(list, from); has < area && !turns.empty();) {
        Unit unit = turns.top();
        turns.pop();
        addSets(from, *unit.set, 1);
        for (const SetMember& member : unit.set->members) {
            has += list.parts()[member.part].area() * member.copies.total();
        }
        if (++unit.taken < unit.count) {
            turns.push(unit);
        }
    }
    return from;
}

}  // namespace ark::stock
