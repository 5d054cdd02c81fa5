#include "core/stock/lots/lot_planner.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/rules/free_leather.h"
#include "core/stock/lots/tallies.h"
#include "core/verify/verify.h"

namespace ark::stock {
namespace {

/// Shares of the leather that parts cover nearly always, as a rule, and at the very best.
constexpr double modestYield = 0.6;
constexpr double commonYield = 0.75;
constexpr double highestYield = 0.95;
/// In one search, which bounds its memory.
constexpr std::size_t mostStockHides = 200;

/// An amended order may have other shapes or a wider gap.
std::vector<Placement> stillLegal(const Job& job, const std::vector<Placement>& placements) {
    const std::vector<Violation> violations = verify(job, placements);
    if (std::ranges::all_of(violations, [](const Violation& violation) {
            return violation.rule == Rule::Quantity || violation.rule == Rule::SameHide ||
                   violation.rule == Rule::Mate;
        })) {
        return placements;
    }
    std::set<std::size_t> turnedWrongly;
    for (const Violation& violation : violations) {
        if (violation.rule == Rule::Angle) {
            turnedWrongly.insert(violation.placement);
        }
    }
    FreeLeather leather(job);
    for (std::size_t i = 0; i < placements.size(); ++i) {
        if (!turnedWrongly.contains(i) && leather.fits(placements[i])) {
            leather.place(placements[i]);
        }
    }
    return leather.placements();
}

Indexes ordersOn(const CutList& list, const std::vector<Placement>& placements) {
    std::set<std::size_t> orders;
    for (const Placement& placement : placements) {
        orders.insert(list.sourceOf(placement.part).order);
    }
    return {orders.begin(), orders.end()};
}

Indexes byUrgency(const CutList& list) {
    Indexes orders(list.orders().size());
    std::iota(orders.begin(), orders.end(), 0);
    std::ranges::stable_sort(orders, std::greater{},
                             [&](std::size_t order) { return list.orders()[order].urgency; });
    return orders;
}

}  // namespace

void LotPlanner::adopt(const std::vector<LotStep>& inHand) {
    const CutList& list = pile_.list;
    for (const auto& [hide, placements] : inHand) {
        const std::size_t lot = ledger_.lotOf(hide);
        // The hides of one lot finish the kits that each other begins.
        Tally allowed = ledger_.openTo(lot, steps_);
        for (const Recut& recut : pile_.recuts) {
            if (recut.hide == hide) {
                allowed[recut.part] = list.wanted(recut.part);
            }
        }
        Indexes orders = ordersOn(list, placements);
        std::erase_if(orders, [&](std::size_t order) { return !allows(order, lot); });
        const std::string material = orders.empty() ? "" : pile_.terms[orders.front()].material;
        std::erase_if(orders,
                      [&](std::size_t order) { return pile_.terms[order].material != material; });
        allowed = ofOrders(list, allowed, orders);
        steps_.push_back(
            {hide, takeWithin(list, stillLegal(runs_.job(hide), placements), allowed)});
    }
}

void LotPlanner::plan() {
    placeRecuts();
    improveAdopted();
    for (const std::size_t order : byUrgency(pile_.list)) {
        planOrderOf(order);
    }
}

void LotPlanner::placeRecuts() {
    std::map<std::size_t, Tally> byHide;
    for (const Recut& recut : pile_.recuts) {
        if (recut.hide) {
            byHide.try_emplace(*recut.hide, pile_.list.parts().size()).first->second[recut.part] =
                pile_.list.wanted(recut.part);
        }
    }
    for (const auto& [hide, demand] : byHide) {
        if (!isNothing(minus(demand, placedOn(hide)))) {
            if (const auto step = std::ranges::find(steps_, hide, &LotStep::hide);
                step != steps_.end()) {
                step->placements.clear();
            }
            runs_.place(steps_, {hide}, demand, shareOfTime_);
        }
        if (!isNothing(placedOn(hide))) {
            recutHides_.insert(hide);
        }
    }
}

/// The last lot comes first, since it has the room for what is missing.
void LotPlanner::improveAdopted() {
    std::vector<Party> parties;
    for (const LotStep& step : steps_) {
        if (step.placements.empty() || recutHides_.contains(step.hide)) {
            continue;
        }
        if (std::ranges::none_of(parties, [&](const Party& known) { return isOwn(known, step); })) {
            parties.insert(parties.begin(),
                           {ledger_.lotOf(step.hide), ordersOn(pile_.list, step.placements)});
        }
    }
    for (const Party& begun : parties) {
        const Party party = partyOf(begun.lot, begun.orders);
        fill(party);
        close(party);
    }
}

void LotPlanner::planOrderOf(std::size_t order) {
    constexpr int mostFailedTrials = 2;
    int failed = 0;
    const std::vector<LotStep> before = steps_;
    const auto isBound = [&](std::size_t lot) { return hasBegunIn(order, lot); };
    Indexes lots = lotsFor(order);
    const bool begun = std::ranges::any_of(lots, isBound);
    const auto mayHoldAll = [&](std::size_t lot) {
        return need(order, lot) <= highestYield * roomOf({lot, {order}});
    };
    const auto hopes = std::ranges::count_if(lots, mayHoldAll);
    // Only a search shows whether one lot is enough.
    for (std::size_t i = 0; !begun && hopes > 1 && i < lots.size() && failed <= mostFailedTrials;
         ++i) {
        if (mayHoldAll(lots[i])) {
            const Party party = partyOf(lots[i], {order});
            fill(party);
            if (need(order, lots[i]) == 0) {
                close(party);
                return;
            }
            steps_ = before;
            ++failed;
        }
    }
    while (!(lots = lotsFor(order)).empty()) {
        const Party party = partyOf(lots.front(), {order});
        if (!hasChoice(order) ||
            (failed == 0 && need(order, party.lot) <= highestYield * roomOf(party))) {
            fill(party);
        }
        close(party);
        exhausted_.emplace(order, party.lot);
        failed = 0;
    }
}

/// Those that may still give it something, the best first.
Indexes LotPlanner::lotsFor(std::size_t order) const {
    std::vector<std::pair<std::array<double, 5>, std::size_t>> ranked;
    for (std::size_t lot = 0; lot < ledger_.lots(); ++lot) {
        if (!allows(order, lot) || exhausted_.contains({order, lot})) {
            continue;
        }
        const double wanted = need(order, lot);
        const Indexes own = ownHides({lot, {order}});
        Indexes remnants = spareHides(lot);
        if (wanted == 0 || roomOf({lot, {order}}) == 0) {
            continue;
        }
        std::erase_if(remnants, [&](std::size_t hide) { return !pile_.hides[hide].remnant; });
        const double room = roomFor(order, lot) + areaOfHides(own);
        const bool ample = wanted <= modestYield * room;
        // Among ample lots the oldest goes first, and among the others the largest.
        ranked.push_back({{hasBegunIn(order, lot) ? 0.0 : 1.0,
                           wanted <= commonYield * areaOfHides(remnants) ? 0.0 : 1.0,
                           ample ? 0.0 : 1.0, own.empty() ? 1.0 : 0.0, ample ? 0.0 : -room},
                          lot});
    }
    std::ranges::sort(ranked);
    Indexes lots;
    std::ranges::transform(ranked, std::back_inserter(lots),
                           [](const auto& one) { return one.second; });
    return lots;
}

/// Another order joins unless that would make it span lots where it need not.
LotPlanner::Party LotPlanner::partyOf(std::size_t lot, Indexes orders) const {
    Party party{lot, std::move(orders)};
    const auto join = [&](std::size_t order) {
        if (std::ranges::count(party.orders, order) == 0) {
            party.orders.push_back(order);
        }
    };
    for (const LotStep& step : steps_) {
        if (isOwn(party, step)) {
            std::ranges::for_each(ordersOn(pile_.list, step.placements), join);
        }
    }
    const double room = roomOf(party);
    for (const std::size_t order : byUrgency(pile_.list)) {
        if (std::ranges::count(party.orders, order) > 0 || !allows(order, lot) ||
            pile_.terms[order].material != pile_.terms[party.orders.front()].material) {
            continue;
        }
        bool hasOtherHome = false;
        bool hasOtherHope = false;
        for (std::size_t other = 0; other < ledger_.lots(); ++other) {
            if (other != lot && allows(order, other) && !exhausted_.contains({order, other})) {
                const double spare = areaOfHides(spareHides(other));
                hasOtherHome = hasOtherHome || (spare > 0 && hasBegunIn(order, other));
                hasOtherHope = hasOtherHope || need(order, other) <= commonYield * spare;
            }
        }
        const double all =
            areaOf(pile_.list, plus(placedBy(party), open(party))) + need(order, lot);
        if (hasBegunIn(order, lot) ||
            (!hasOtherHome && (!hasOtherHope || all <= commonYield * room))) {
            join(order);
        }
    }
    return party;
}

void LotPlanner::fillRecutHide(const Party& party, std::size_t hide) {
    const std::vector<LotStep> before = steps_;
    const Tally had = placedOn(hide);
    runs_.place(steps_, {hide}, plus(had, open(party)), shareOfTime_);
    if (!isNothing(minus(had, placedOn(hide)))) {
        steps_ = before;
    }
}

void LotPlanner::fill(const Party& party) {
    for (const std::size_t hide : recutHides_) {
        if (suits(party, *std::ranges::find(steps_, hide, &LotStep::hide)) &&
            !isNothing(open(party))) {
            fillRecutHide(party, hide);
        }
    }
    runs_.place(steps_, ownHides(party), plus(placedBy(party), open(party)), shareOfTime_);
    for (const bool remnants : {true, false}) {
        Indexes hides = spareHides(party.lot);
        std::erase_if(hides,
                      [&](std::size_t hide) { return pile_.hides[hide].remnant != remnants; });
        fillFrom(party, std::move(hides), remnants);
    }
}

/// Of a stock it takes enough hides for a choice, but not so many that the search costs hours, and
/// then further ones for as long as they take parts.
void LotPlanner::fillFrom(const Party& party, Indexes hides, bool remnants) {
    constexpr double leatherForParts = 2.5;
    constexpr std::size_t fewestHides = 4;
    constexpr std::size_t mostRemnants = 8;
    for (Tally left = open(party); !hides.empty() && !isNothing(left);) {
        const double wanted = areaOf(pile_.list, left);
        std::size_t count = hides.size();
        if (pile_.isStock && remnants) {
            std::stable_partition(hides.begin(), hides.end(), [&](std::size_t hide) {
                return wanted <= modestYield * pile_.hides[hide].area;
            });
            count = std::min(count, mostRemnants);
        } else if (pile_.isStock) {
            double area = 0;
            for (count = 0; count < std::min(hides.size(), mostStockHides) &&
                            (count < fewestHides || area < leatherForParts * wanted);
                 ++count) {
                area += pile_.hides[hides[count]].area;
            }
        }
        const auto end = hides.begin() + static_cast<std::ptrdiff_t>(count);
        runs_.place(steps_, {hides.begin(), end}, left, shareOfTime_);
        hides.erase(hides.begin(), end);
        if (const Tally before = std::exchange(left, open(party)); before == left) {
            return;
        }
    }
}

void LotPlanner::close(const Party& party) {
    const CutList& list = pile_.list;
    Indexes cutShort;
    std::map<int, Indexes, std::greater<>> levels;
    for (const std::size_t order : party.orders) {
        if (need(order, party.lot) > 0) {
            exhausted_.emplace(order, party.lot);
            levels[list.orders()[order].urgency].push_back(order);
            if (hasChoice(order)) {
                cutShort.push_back(order);
            }
        }
    }
    if (cutShort.empty()) {
        return;
    }
    const auto keepOf = [&](const Tally& copies) {
        const Tally placed = placedBy(party);
        keepWithin(party, plus(minus(placed, ofOrders(list, placed, cutShort)),
                               ofOrders(list, copies, cutShort)));
    };
    keepOf(ledger_.inWholeKits(givenBefore(party), placedBy(party)));
    for (const auto& [urgency, orders] : levels) {
        if (!growKits(party, orders, shareOfTime_ / static_cast<double>(levels.size()))) {
            break;
        }
    }
    if (pile_.isStock) {
        constexpr double keptShare = 0.97;
        const Tally placed = ofOrders(list, placedBy(party), cutShort);
        keepOf(ledger_.grown(givenBefore(party), Tally(placed.size()), placed,
                             keptShare * areaOf(list, placed)));
    }
}

/// Asks the lot for a number of whole kits, and for more or fewer as they fit. False if it takes no
/// more than it had.
bool LotPlanner::growKits(const Party& party, const Indexes& orders, double shareOfTime) {
    constexpr int rounds = 3;
    constexpr int mostRounds = 8;
    const CutList& list = pile_.list;
    Indexes hides = ownHides(party);
    std::ranges::copy(spareHides(party.lot), std::back_inserter(hides));
    hides.resize(std::min(hides.size(), pile_.isStock ? mostStockHides : mostHidesInPile));
    const Tally given = givenBefore(party);
    const Tally most = plus(placedBy(party), ofOrders(list, open(party), orders));
    const double first = areaOf(list, placedBy(party));
    double low = first;
    double high = std::min(areaOf(list, most), highestYield * areaOfHides(hides));
    double target = std::max(commonYield * areaOfHides(hides), low + (high - low) / 4);
    Tally tooMany;
    for (int round = 0; round < (low == 0 ? mostRounds : rounds); ++round) {
        const Tally had = placedBy(party);
        const Tally quota = ledger_.grown(given, had, most, std::min(target, high));
        if (quota == had) {
            break;
        }
        if (quota == tooMany) {
            target = (low + target) / 2;
            continue;
        }
        const std::vector<LotStep> before = steps_;
        runs_.place(steps_, hides, quota, shareOfTime / std::max(1, rounds - round));
        const Tally placed = placedBy(party);
        Tally whole = ledger_.inWholeKits(given, placed);
        for (std::size_t part = 0; part < whole.size(); ++part) {
            whole[part] = hasChoice(list.sourceOf(part).order) ? whole[part] : placed[part];
        }
        if (areaOf(list, whole) > low) {
            keepWithin(party, whole);
            low = areaOf(list, whole);
        } else {
            steps_ = before;
        }
        if (placed == quota) {
            target = (low + high) / 2;
        } else {
            tooMany = quota;
            high = std::min(target, high);
            target = (low + 3 * std::clamp(areaOf(list, placed), low, std::max(low, high))) / 4;
        }
    }
    return low > first;
}

void LotPlanner::keepWithin(const Party& party, Tally allowed) {
    for (LotStep& step : steps_) {
        if (isOwn(party, step)) {
            step.placements = takeWithin(pile_.list, step.placements, allowed);
        }
    }
}

bool LotPlanner::allows(std::size_t order, std::size_t lot) const {
    return pile_.terms[order].allows(ledger_.leather(lot));
}

bool LotPlanner::hasChoice(std::size_t order) const {
    std::optional<std::size_t> first;
    for (std::size_t hide = 0; hide < pile_.hides.size(); ++hide) {
        if (const std::size_t lot = ledger_.lotOf(hide); lot != first && allows(order, lot)) {
            if (first) {
                return true;
            }
            first = lot;
        }
    }
    return false;
}

bool LotPlanner::hasBegunIn(std::size_t order, std::size_t lot) const {
    const auto isOfOrder = [&](const Placement& placement) {
        return pile_.list.sourceOf(placement.part).order == order;
    };
    return std::ranges::any_of(pile_.terms[order].cut,
                               [&](const LotCut& cut) {
                                   return isSameLeather(cut.leather, ledger_.leather(lot));
                               }) ||
           std::ranges::any_of(steps_, [&](const LotStep& step) {
               return ledger_.lotOf(step.hide) == lot &&
                      std::ranges::any_of(step.placements, isOfOrder);
           });
}

/// A fetched hide with nothing on it is anyone's.
bool LotPlanner::suits(const Party& party, const LotStep& step) const {
    return ledger_.lotOf(step.hide) == party.lot &&
           (step.placements.empty() ||
            pile_.terms[pile_.list.sourceOf(step.placements.front().part).order].material ==
                pile_.terms[party.orders.front()].material);
}

Indexes LotPlanner::ownHides(const Party& party) const {
    Indexes hides;
    for (const LotStep& step : steps_) {
        if (isOwn(party, step)) {
            hides.push_back(step.hide);
        }
    }
    return hides;
}

Indexes LotPlanner::spareHides(std::size_t lot) const {
    std::vector<bool> taken(pile_.hides.size());
    for (const LotStep& step : steps_) {
        taken[step.hide] = true;
    }
    Indexes hides;
    for (std::size_t hide = 0; hide < pile_.hides.size(); ++hide) {
        if (ledger_.lotOf(hide) == lot && !taken[hide]) {
            hides.push_back(hide);
        }
    }
    return hides;
}

double LotPlanner::areaOfHides(const Indexes& hides) const {
    double area = 0;
    for (const std::size_t hide : hides) {
        area += pile_.hides[hide].area;
    }
    return area;
}

double LotPlanner::roomOf(const Party& party) const {
    double room = areaOfHides(spareHides(party.lot));
    for (const LotStep& step : steps_) {
        room += suits(party, step) ? pile_.hides[step.hide].area : 0;
    }
    return room;
}

double LotPlanner::roomFor(std::size_t order, std::size_t lot) const {
    Party bound{lot};
    for (std::size_t other = 0; other < pile_.terms.size(); ++other) {
        if (other != order && allows(other, lot) && !hasChoice(other)) {
            bound.orders.push_back(other);
        }
    }
    return areaOfHides(spareHides(lot)) - areaOf(pile_.list, open(bound)) / commonYield;
}

Tally LotPlanner::open(const Party& party) const {
    return ofOrders(pile_.list, ledger_.openTo(party.lot, steps_), party.orders);
}

double LotPlanner::need(std::size_t order, std::size_t lot) const {
    return areaOf(pile_.list, open({lot, {order}}));
}

Tally LotPlanner::placedOn(std::size_t hide) const {
    const auto step = std::ranges::find(steps_, hide, &LotStep::hide);
    return step == steps_.end() ? Tally(pile_.list.parts().size())
                                : tally(pile_.list, step->placements);
}

Tally LotPlanner::placedBy(const Party& party) const {
    Tally placed(pile_.list.parts().size());
    for (const LotStep& step : steps_) {
        if (isOwn(party, step)) {
            placed = plus(placed, tally(pile_.list, step.placements));
        }
    }
    return placed;
}

Tally LotPlanner::givenBefore(const Party& party) const {
    return minus(ledger_.given(steps_, party.lot)[party.lot], placedBy(party));
}

}  // namespace ark::stock
