#include "core/stock/lot_plan.h"

#include <algorithm>

#include "core/model/remnant.h"
#include "core/rules/matching.h"
#include "core/stock/lots/lot_planner.h"
#include "core/stock/lots/tallies.h"

namespace ark::stock {
namespace {

bool doesNotContradict(const Order& order, const Provenance& leather) {
    const auto agree = [](const std::string& a, const std::string& b) {
        return a.empty() || b.empty() || a == b;
    };
    return agree(order.lot(), leather.lot) && agree(order.colour(), leather.colour) &&
           !contradicts(leather.kind, order.kind());
}

void fillInTerms(LotPile& pile) {
    pile.terms.resize(pile.list.orders().size());
    for (std::size_t order = 0; order < pile.terms.size(); ++order) {
        if (!pile.terms[order].allows) {
            pile.terms[order].allows =
                std::bind_front(doesNotContradict, pile.list.orders()[order].order);
        }
    }
}

Message nameOf(const Provenance& leather, bool withColour) {
    const Message lot =
        leather.lot.empty() ? coded("lot_unknown") : coded("lot_named", leather.lot);
    return withColour ? coded("lot_of_colour", lot, leather.colour) : lot;
}

/// Judges plans, and puts the chosen one in order.
class Outcome {
public:
    Outcome(const LotPile& pile, const KitLedger& ledger, HideRuns& runs,
            std::vector<LotStep> steps)
        : pile_(&pile),
          ledger_(&ledger),
          steps_(std::move(steps)),
          placed_(pile.list.parts().size()) {
        std::erase_if(steps_, [](const LotStep& step) { return step.placements.empty(); });
        for (const auto& [hide, placements] : steps_) {
            placed_ = plus(placed_, tally(pile.list, placements));
            saved_[hide] = findRemnant(runs.job(hide), placements).value_or(Remnant{}).area;
        }
    }

    bool isComplete() const { return isNothing(minus(pile_->list.wanted(), placed_)); }
    bool placesSameAs(const Outcome& other) const { return placed_ == other.placed_; }

    bool beats(const Outcome& other) const {
        // A plan is not changed for less, nor for what is only the error of measuring a remnant.
        constexpr double leastSaving = 0.001;
        const auto own = std::pair(placedByUrgency(), -lotsUsed());
        const auto theirs = std::pair(other.placedByUrgency(), -other.lotsUsed());
        return own != theirs ? own > theirs : leather() < (1 - leastSaving) * other.leather();
    }

    LotPlan plan(const HideRuns& runs) const {
        LotPlan plan{inTurn(), {}, notes()};
        CutList rest = pile_->list;
        for (LotStep& step : plan.steps) {
            numberPairs(rest, step.placements);
            rest = rest.after(tally(rest, step.placements));
        }
        for (std::size_t part = 0; part < placed_.size(); ++part) {
            if (rest.wanted(part).total() > 0) {
                plan.unplaced.push_back({part, rest.wanted(part), runs.reasonFor(part)});
            }
        }
        plan.hasty = runs.wereHasty();
        return plan;
    }

private:
    int urgencyOf(std::size_t part) const {
        return pile_->list.orders()[pile_->list.sourceOf(part).order].urgency;
    }

    std::vector<double> placedByUrgency() const {
        std::map<int, double, std::greater<>> byUrgency;
        for (std::size_t part = 0; part < placed_.size(); ++part) {
            byUrgency[urgencyOf(part)] +=
                std::round(pile_->list.parts()[part].area()) * placed_[part].total();
        }
        std::vector<double> areas;
        std::ranges::transform(byUrgency, std::back_inserter(areas),
                               [](const auto& level) { return level.second; });
        return areas;
    }

    /// Those that it has been cut from, and those that it is planned on.
    std::vector<Provenance> leatherOf(std::size_t order) const {
        std::vector<Provenance> all;
        const auto add = [&](const Provenance& leather) {
            if (std::ranges::none_of(all, std::bind_front(isSameLeather, leather))) {
                all.push_back(leather);
            }
        };
        for (const LotCut& cut : pile_->terms[order].cut) {
            if (!cut.leather.lot.empty()) {
                add(cut.leather);
            }
        }
        std::ranges::reverse(all);
        for (const auto& [hide, placements] : steps_) {
            if (std::ranges::any_of(placements, [&](const Placement& placement) {
                    return pile_->list.sourceOf(placement.part).order == order;
                })) {
                add(pile_->hides[hide].provenance);
            }
        }
        return all;
    }

    int lotsUsed() const {
        std::size_t lots = 0;
        for (std::size_t order = 0; order < pile_->terms.size(); ++order) {
            lots += leatherOf(order).size();
        }
        return static_cast<int>(lots);
    }

    /// As in the order yield, but a remnant is cheap, and fetching a hide costs a share of it.
    double leather() const {
        constexpr double worthOfRemnant = 0.5;
        constexpr double costOfFetching = 0.03;
        double used = 0;
        double saved = 0;
        for (const LotStep& step : steps_) {
            const LotHide& hide = pile_->hides[step.hide];
            const double worth = hide.remnant ? worthOfRemnant : 1;
            used += worth * hide.area * (isFetched(step.hide) ? 1 : 1 + costOfFetching);
            saved = std::max(saved, worth * std::min(hide.area, saved_.at(step.hide)));
        }
        return used - saved;
    }

    bool isFetched(std::size_t hide) const {
        return std::ranges::count(pile_->inHand, hide, &LotStep::hide) > 0;
    }

    std::vector<LotStep> inTurn() const {
        const auto urgency = [&](const LotStep& step) {
            int most = std::numeric_limits<int>::min();
            for (const Placement& placement : step.placements) {
                most = std::max(most, urgencyOf(placement.part));
            }
            return most;
        };
        // Hides that are cut together: those of one urgency and lot.
        struct Run {
            std::size_t first = 0;
            std::size_t roomiest = 0;
        };
        std::map<std::pair<int, std::size_t>, Run> runs;
        const auto runOf = [&](const LotStep& step) {
            return std::pair(urgency(step), ledger_->lotOf(step.hide));
        };
        for (std::size_t i = 0; i < steps_.size(); ++i) {
            Run& run = runs.try_emplace(runOf(steps_[i]), Run{i, i}).first->second;
            if (saved_.at(steps_[i].hide) >= saved_.at(steps_[run.roomiest].hide)) {
                run.roomiest = i;
            }
        }
        std::vector<std::tuple<int, std::size_t, bool, std::size_t>> turns;
        turns.reserve(steps_.size());
        for (std::size_t i = 0; i < steps_.size(); ++i) {
            const Run& run = runs.at(runOf(steps_[i]));
            turns.emplace_back(-urgency(steps_[i]), run.first, i == run.roomiest, i);
        }
        std::ranges::sort(turns);
        std::vector<LotStep> steps;
        std::ranges::transform(turns, std::back_inserter(steps),
                               [&](const auto& turn) { return steps_[std::get<3>(turn)]; });
        return steps;
    }

    Messages notes() const {
        const CutList& list = pile_->list;
        const Tally left = minus(list.wanted(), placed_);
        // Kits that were begun on leather of no known lot wait for none.
        const std::vector<Tally> given = ledger_->given(steps_, 0);
        Messages notes;
        for (std::size_t order = 0; order < pile_->terms.size(); ++order) {
            const std::string& id = list.orders()[order].order.id();
            const std::vector<Provenance> used = leatherOf(order);
            const bool colours = std::ranges::any_of(used, [&](const Provenance& one) {
                return !sameName(one.colour, used.front().colour);
            });
            if (used.size() > 1) {
                Messages names;
                std::ranges::transform(used, std::back_inserter(names),
                                       [&](const Provenance& one) { return nameOf(one, colours); });
                notes.push_back(coded("plan_spans_lots", id, joined(names, ", ")));
            }
            for (std::size_t lot = 0; lot < given.size(); ++lot) {
                const Provenance& leather = ledger_->leather(lot);
                const auto isLot = std::bind_front(isSameLeather, leather);
                if (!std::ranges::any_of(pile_->terms[order].cut, isLot, &LotCut::leather) ||
                    leather.lot.empty()) {
                    continue;
                }
                int waiting = 0;
                for (const Copies copies :
                     ofOrders(list, lesser(ledger_->owed(given[lot]), left), {order})) {
                    waiting += copies.total();
                }
                if (waiting > 0) {
                    notes.push_back(coded("plan_lot_ran_out", id, waiting, leather.lot));
                }
            }
        }
        return notes;
    }

    const LotPile* pile_;
    const KitLedger* ledger_;
    std::vector<LotStep> steps_;
    Tally placed_;
    /// The remnant of each hide that is cut.
    std::map<std::size_t, double> saved_;
};

}  // namespace
}  // namespace ark::stock

namespace ark {

LotPlan planOverLots(LotPile pile, const NestOptions& options, const PlanControl& control,
                     Replanning replanning) {
    checkOptions(options);
    if (!options.pinned.empty()) {
        throw InputError(coded("nesting_pinned_in_pile"));
    }
    stock::fillInTerms(pile);
    const stock::KitLedger ledger(pile);
    stock::HideRuns runs(pile, options, control);
    const bool twice = !pile.inHand.empty() && replanning == Replanning::TryOthers;

    stock::LotPlanner planner(pile, ledger, runs, twice ? 0.5 : 1);
    planner.adopt(pile.inHand);
    const stock::Outcome inHand(pile, ledger, runs, planner.steps());
    planner.plan();
    stock::Outcome best(pile, ledger, runs, planner.steps());
    // Part of a plan may hold kits that its lots cannot finish, so it is no rival.
    if ((inHand.isComplete() || inHand.placesSameAs(best)) && !best.beats(inHand)) {
        best = inHand;
    }
    if (twice) {
        stock::LotPlanner afresh(pile, ledger, runs, 1);
        afresh.plan();
        if (const stock::Outcome other(pile, ledger, runs, afresh.steps()); other.beats(best)) {
            best = other;
        }
    }
    return best.plan(runs);
}

LotLayouts planOverLots(std::span<const Job> jobs, std::span<const Provenance> leather,
                        const NestOptions& options, const PlanControl& control) {
    const auto isOneLot = [&] {
        return std::ranges::all_of(leather, std::bind_front(isSameLeather, leather.front())) &&
               std::ranges::all_of(jobs.front().list.orders(), [&](const ListedOrder& listed) {
                   return stock::doesNotContradict(listed.order, leather.front());
               });
    };
    if (jobs.empty() || jobs.size() > mostHidesInPile || isOneLot()) {
        LotLayouts plain{planOrder(jobs, options, control)};
        plain.hasty = stock::isHasty(plain.layouts, control.stop);
        return plain;
    }
    LotPile pile{jobs.front().list, {}, [&](std::size_t hide) { return jobs[hide]; }};
    for (std::size_t hide = 0; hide < jobs.size(); ++hide) {
        pile.hides.push_back({leather[hide], jobs[hide].hide.usableArea()});
    }
    LotPlan plan = planOverLots(pile, options, control);

    std::vector<Unplaced> barred = plan.unplaced;
    std::erase_if(barred,
                  [](const Unplaced& left) { return left.reason == UnplacedReason::NoRoom; });
    if (!barred.empty() && control.onUnplaceable) {
        control.onUnplaceable(barred);
    }
    LotLayouts result{std::vector<Layout>(jobs.size()), std::move(plan.notes), plan.hasty};
    for (LotStep& step : plan.steps) {
        result.layouts[step.hide].placements = std::move(step.placements);
    }
    CutList rest = pile.list;
    for (Layout& layout : result.layouts) {
        layout.method = methodName(Method::Best);
        rest = rest.after(tally(rest, layout.placements));
        for (std::size_t part = 0; part < rest.parts().size(); ++part) {
            if (rest.wanted(part).total() > 0) {
                const auto own = std::ranges::find(barred, part, &Unplaced::part);
                layout.unplaced.push_back(
                    {part, rest.wanted(part),
                     own == barred.end() ? UnplacedReason::NoRoom : own->reason});
            }
        }
    }
    return result;
}

Message warningOfHaste(double secondsForHide) {
    return coded("plan_hasty", secondsForHide);
}

}  // namespace ark
