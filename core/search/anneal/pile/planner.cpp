#include "core/search/anneal/pile/planner.h"

#include "core/search/anneal/pile/pile_search.h"
#include "core/search/anneal/pile/prepared_pile.h"
#include "core/search/anneal/sets/set_planner.h"
#include "core/search/exact/exact_fit.h"
#include "core/search/exact/tiled_sheets.h"
#include "core/search/levels.h"
#include "core/shuttle/shuttle.h"

namespace ark::best {
namespace {

/// About 30 MB with the layers of quality.
constexpr double fieldCells = 2.5e6;

bool holdsAll(const Pile& pile, const Plan& plan, const std::vector<Unplaced>& unplaceable) {
    std::int64_t left = 0;
    for (std::size_t part = 0; part < pile.list().parts().size(); ++part) {
        left += pile.list().wanted(part).total();
    }
    for (const std::vector<Placement>& placements : plan.byHide) {
        left -= std::ssize(placements);
    }
    for (const Unplaced& barred : unplaceable) {
        left -= barred.copies.total();
    }
    return left == 0;
}

}  // namespace

Plan shuttledOver(const Pile& pile, std::vector<std::vector<Placement>> byHide, Step step,
                  StepBudget steps) {
    const CutList& list = pile.list();
    Tally placed(list.parts().size());
    const auto count = [&](std::size_t hide, int sign) {
        for (const Placement& placement : byHide[hide]) {
            placed[placement.part].of(placement.pose.mirrored) += sign;
        }
    };
    std::vector<std::size_t> turns(pile.size());
    for (std::size_t hide = 0; hide < pile.size(); ++hide) {
        turns[hide] = hide;
        count(hide, 1);
    }
    std::stable_partition(turns.begin(), turns.end(),
                          [&](std::size_t hide) { return !byHide[hide].empty(); });
    for (const std::size_t hide : turns) {
        if (!steps.over() && list.after(placed).wantedArea() > 0) {
            count(hide, -1);
            const Job job{pile.jobs()[hide]->hide, list.after(placed), pile.jobs()[hide]->reach};
            byHide[hide] = shuttledOn(job, step, byHide[hide], steps);
            count(hide, 1);
        }
    }
    return pile.judge(std::move(byHide));
}

Planned planPile(const Pile& pile, PlacementsByHide start, const NestOptions& options,
                 Breaks& breaks, const std::stop_token& stop,
                 const std::vector<Unplaced>& unplaceable,
                 const std::function<void(const Plan&)>& onImproved, const Tuning& tuning) {
    const double began = options.clock();
    Plan plan = shuttledOver(pile, pile.pinned(), options.step,
                             StepBudget::finishing(stop, &breaks.shuttle));
    onImproved(plan);
    const auto keepIfBetter = [&](std::vector<std::vector<Placement>> byHide) {
        byHide.resize(pile.size());
        Plan other =
            shuttledOver(pile, std::move(byHide), options.step, StepBudget::finishing(stop));
        if (other.beats(plan)) {
            plan = std::move(other);
            onImproved(plan);
        }
    };
    const bool matched = wantsMatching(pile.list(), pile.allPinned());
    if (!matched && pile.isOfCopies() && pile.allPinned().empty()) {
        const double until = began + options.seconds * static_cast<double>(plan.hidesUsed()) / 2;
        StepBudget effort(
            2 * exact::usualSteps,
            [&] {
                return stop.stop_requested() ||
                       (options.iterations.empty() && options.clock() >= until);
            },
            &breaks.tiles);
        if (auto sheets = exact::tileSheets(*pile.jobs().front(), pile.size(), effort);
            !sheets.empty()) {
            keepIfBetter(std::move(sheets));
        }
    }
    // Copies that even the shuttle leaves untouched are of no use, unless it left parts out.
    const bool complete = holdsAll(pile, plan, unplaceable);
    std::vector<bool> useful(pile.size());
    for (std::size_t hide = 0; hide < pile.size(); ++hide) {
        useful[hide] = !pile.repeats(hide) || !plan.byHide[hide].empty() || !complete ||
                       (!start.empty() && !start[hide].empty());
    }
    const auto count = static_cast<double>(std::ranges::count(useful, true));
    NestOptions whole = options;
    whole.seconds = std::max(0.0, began + options.seconds * count - options.clock());
    if (whole.iterations.size() == 1) {
        whole.iterations[0] *= std::ranges::count(useful, true);
    }
    if (matched) {
        Planned found = planInTurn(pile, useful, start, whole, stop, tuning);
        keepIfBetter(std::move(found.plan.byHide));
        breaks = {};
        return {std::move(plan), std::move(found.record)};
    }
    SearchBudget budget(whole, stop);
    if (!budget.over(0)) {
        const PreparedPile prepared(pile, tuning, fieldCells, [&] { return budget.over(0); });
        std::vector<const Scene*> scenes = prepared.scenes();
        for (std::size_t hide = 0; hide < pile.size(); ++hide) {
            scenes[hide] = useful[hide] ? scenes[hide] : nullptr;
        }
        std::vector<int> wanted = wantedByKind(pile.list(), prepared.kinds());
        for (std::size_t kind = 0; kind < wanted.size(); ++kind) {
            for (const Unplaced& left : unplaceable) {
                if (left.part == prepared.kinds()[kind].part) {
                    wanted[kind] -= left.copies.of(prepared.kinds()[kind].mirrored);
                }
            }
        }
        plan = searchPile(pile, scenes, wanted, std::move(plan), budget, 0, onImproved);
    }
    return {std::move(plan), budget.record()};
}

}  // namespace ark::best
