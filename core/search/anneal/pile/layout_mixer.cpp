#include "core/search/anneal/pile/layout_mixer.h"

#include "core/search/anneal/best/legaliser.h"

namespace ark::best {

LayoutMixer::LayoutMixer(std::size_t hides)
    : memories_(hides, LayoutMemory(std::clamp<std::size_t>(8000 / hides, 40, 800))) {}

void LayoutMixer::remember(std::size_t hide, const Packing& packing, const Demand& demand,
                           Relaxer& relaxer, const std::function<bool()>& cancelled) {
    if (!memories_[hide].holds(packing)) {
        Packing loose = packing;
        separateRoughly(loose, demand, relaxer, cancelled);
        if (!memories_[hide].holds(loose)) {
            memories_[hide].add(loose, false);
        }
    }
}

void LayoutMixer::explore(Draft& draft, std::size_t hide, const Demand& demand,
                          const Conditions& conditions, std::size_t moves, Annealer& annealer,
                          const std::function<bool()>& cancelled) {
    draft.change(hide, demand, [&](Packing& packing, const Demand& own) {
        const double least = own.worthOfAll(packing.counts()) -
                             packing.scene().tuning().admission * conditions.temperature;
        annealer.settle(packing, conditions, 3, cancelled);
        remember(hide, packing, own, annealer.relaxer(), cancelled);
        for (std::size_t move = 0; move < moves && !cancelled(); ++move) {
            if (annealer.move(packing, own, conditions) != 0 &&
                own.worthOfAll(packing.counts()) > least) {
                remember(hide, packing, own, annealer.relaxer(), cancelled);
            }
        }
    });
}

void LayoutMixer::mix(Draft& draft, const Demand& demand, double temperature, Random& random) {
    int sweeps = 6;
    draw(
        draft, demand, demand, temperature, [&](const std::vector<int>&) { return --sweeps > 0; },
        random);
}

// A part that is left out gets dearer with each sweep, until it displaces another.
void LayoutMixer::mixToCover(Draft& draft, PricedDemand demand, double temperature, Random& random,
                             Relaxer& relaxer, const std::function<bool()>& cancelled) {
    const Tuning& tuning = draft[draft.inUse().front()].scene().tuning();
    demand.aim(1, tuning.mixingSurplus, tuning.neededWeight);
    for (int attempt = 0; attempt < 3 && !cancelled(); ++attempt) {
        PricedDemand guide = demand;
        int sweeps = tuning.mixingSweeps;
        const auto afterSweep = [&](const std::vector<int>& counts) {
            guide.favourMissing(counts, tuning.mixingRate);
            return --sweeps > 0 && guide.missingArea(counts) > 0 && !cancelled();
        };
        draw(draft, demand, guide, temperature, afterSweep, random);
        if (demand.missingArea(draft.counts()) > 0 || confirm(draft, demand, relaxer, cancelled)) {
            return;
        }
    }
}

void LayoutMixer::draw(Draft& draft, const Demand& demand, const Demand& guide, double temperature,
                       const std::function<bool(const std::vector<int>&)>& afterSweep,
                       Random& random) {
    const std::vector<std::size_t>& hides = draft.inUse();
    std::vector<const LayoutMemory::Entry*> chosen(hides.size());
    std::vector<int> counts = draft.counts();
    const auto count = [&](std::size_t i, int sign) {
        if (chosen[i] != nullptr) {
            for (const auto& [kind, copies] : chosen[i]->counts) {
                counts[kind] += sign * copies;
            }
            return;
        }
        for (std::size_t kind = 0; kind < counts.size(); ++kind) {
            counts[kind] += sign * draft[hides[i]].counts()[kind];
        }
    };
    std::vector<const LayoutMemory::Entry*> best;
    double bestWorth = -Box::endless;
    do {
        const std::size_t first = random.below(hides.size());
        for (std::size_t step = 0; step < hides.size(); ++step) {
            const std::size_t i = (first + step) % hides.size();
            count(i, -1);
            chosen[i] = memories_[hides[i]].draw(draft[hides[i]], Remainder(guide, counts),
                                                 temperature, random);
            count(i, 1);
        }
        if (const double worth = demand.worthOfAll(counts); worth > bestWorth) {
            bestWorth = worth;
            best = chosen;
        }
    } while (afterSweep(counts));
    unconfirmed_.clear();
    for (std::size_t i = 0; i < hides.size(); ++i) {
        if (best[i] != nullptr) {
            draft.change(hides[i], demand, [&](Packing& packing, const Demand&) {
                LayoutMemory::restore(*best[i], packing);
            });
        }
        if (best[i] == nullptr || !best[i]->legal) {
            unconfirmed_.push_back(hides[i]);
        }
    }
}

bool LayoutMixer::confirm(Draft& draft, const Demand& demand, Relaxer& relaxer,
                          const std::function<bool()>& cancelled) {
    const std::size_t before = draft.parts();
    for (const std::size_t hide : unconfirmed_) {
        draft.change(hide, demand, [&](Packing& packing, const Demand& own) {
            memories_[hide].forget(LayoutMemory::keyOf(packing));
            legalise(packing, own, relaxer, draft.pile().pinnedOn(hide), cancelled);
            memories_[hide].add(packing, true);
        });
    }
    unconfirmed_.clear();
    return draft.parts() == before;
}

}  // namespace ark::best
