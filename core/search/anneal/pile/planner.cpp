#include "core/search/anneal/pile/planner.h"

#include "core/search/anneal/pile/pile_search.h"
#include "core/search/anneal/pile/prepared_pile.h"
#include "core/shuttle/shuttle.h"

namespace ark::best {
namespace {

/// About 30 MB with the layers of quality.
constexpr double fieldCells = 2.5e6;

Plan shuttledOver(const Pile& pile, Step step, StepBudget steps) {
    std::vector<std::vector<Placement>> byHide(pile.size());
    CutList left = pile.list();
    for (std::size_t hide = 0; hide < pile.size(); ++hide) {
        byHide[hide] = pile.pinnedOn(hide);
        if (!steps.over() && !wantedBatches(left, byHide[hide]).empty()) {
            const Job job{pile.jobs()[hide]->hide, left, pile.jobs()[hide]->reach};
            byHide[hide] = shuttledOn(job, step, byHide[hide], steps);
        }
        left = left.after(tally(left, byHide[hide]));
    }
    return pile.judge(std::move(byHide));
}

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

Planned planPile(const Pile& pile, const NestOptions& options, Breaks& breaks,
                 const std::stop_token& stop, const std::vector<Unplaced>& unplaceable,
                 const std::function<void(const Plan&)>& onImproved, const Tuning& tuning) {
    const double start = options.clock();
    Plan plan = shuttledOver(pile, options.step, StepBudget::finishing(stop, &breaks.shuttle));
    onImproved(plan);
    // Copies that even the shuttle leaves untouched are of no use, unless it left parts out.
    const bool complete = holdsAll(pile, plan, unplaceable);
    std::vector<bool> useful(pile.size());
    for (std::size_t hide = 0; hide < pile.size(); ++hide) {
        useful[hide] = !pile.repeats(hide) || !plan.byHide[hide].empty() || !complete;
    }
    const auto count = static_cast<double>(std::ranges::count(useful, true));
    NestOptions whole = options;
    whole.seconds = std::max(0.0, start + options.seconds * count - options.clock());
    if (whole.iterations.size() == 1) {
        whole.iterations[0] *= std::ranges::count(useful, true);
    }
    SearchBudget budget(whole, stop);
    if (!budget.over(0) && !pile.list().hasMatching()) {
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
