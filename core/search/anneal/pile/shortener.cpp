#include "core/search/anneal/pile/shortener.h"

#include "core/search/anneal/pile/finisher.h"

namespace ark::best {

std::optional<Plan> Shortener::attempt(Draft draft, const Plan& best, std::uint64_t moves,
                                       Annealer& annealer, Allowance& allowance) {
    const Pile& pile = draft.pile();
    const Scene& scene = draft[0].scene();
    // The draft shows about what can be had, though it may never have been made legal.
    if (share_ == 0) {
        share_ = std::clamp(0.8 * (1 - draft.leather() / best.leather), 0.008, 0.3);
    }
    draft.change(0, PricedDemand(scene, draft.counts()), [&](Packing& packing, const Demand&) {
        packing = Packing(scene);
        packing.add(best.byHide[0]);
    });
    PricedDemand demand(scene, draft.counts());
    demand.aim(1, 0, scene.tuning().neededWeight);
    const std::size_t way = pile.remnants(0).bestCut(pile.list(), best.byHide[0]).way;
    draft.setLine(CutLine{0, way, pile.area(0) - best.leather * (1 - share_)});

    const double expected =
        std::max(0.8 * static_cast<double>(moves), 10.0 * static_cast<double>(draft.parts()));
    const auto conditions = [&] {
        const double progress = 0.2 + 0.8 * static_cast<double>(allowance.made()) / expected;
        return conditionsAt(scene, scene.tuning().pile, scene.partSize(), std::min(1.0, progress));
    };
    draft.change(0, demand, [&](Packing& packing, const Demand& own) {
        annealer.settle(packing, conditions(), 20, allowance.watch());
        while (allowance.next()) {
            annealer.move(packing, own, conditions());
            if (allowance.made() % 50 == 0) {
                demand.favourMissing(packing.counts(), 30 / expected);
                annealer.settle(packing, conditions(), 2, allowance.watch());
            }
        }
    });
    std::optional<Plan> plan =
        Finisher(draft, annealer, allowance.watch()).finish(demand, best.leather);
    const bool gained = plan && plan->beats(best);
    share_ = std::clamp(share_ * (gained ? 1.5 : 0.5), 0.003, 0.3);
    return gained ? plan : std::nullopt;
}

}  // namespace ark::best
