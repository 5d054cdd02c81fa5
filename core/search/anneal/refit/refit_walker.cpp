#include "core/search/anneal/refit/refit_walker.h"

#include <utility>
#include "core/search/anneal/best/legaliser.h"

namespace ark::best {
namespace {

/// A failed attempt to make a packing legal takes about as long as so many moves.
constexpr std::size_t movesBetweenChecks = 10;
constexpr std::size_t movesBetweenSettling = 50;

Packing packingOf(const Scene& scene, const std::vector<Placement>& pinned,
                  const std::vector<Placement>& placements) {
    Packing packing(scene);
    packing.add(pinned);
    packing.addNear(placements);
    return packing;
}

}  // namespace

RefitWalker::RefitWalker(const Scene& scene, const PlanTargets& targets,
                         const std::vector<Placement>& pinned, const std::vector<Placement>& start,
                         std::uint64_t seed)
    : targets_(&targets),
      demand_(scene, [&](const Kind& kind) { return targets.tiersOf(kind.part, kind.mirrored); }),
      pinned_(&pinned),
      annealer_(fastestKernels(), seed),
      random_(seed + 1),
      start_(packingOf(scene, pinned, start)),
      packing_(start_) {}

Conditions RefitWalker::conditionsOf(double progress) const {
    const Scene& scene = start_.scene();
    return conditionsAt(scene, scene.tuning().hide, scene.partSize(), progress);
}

void RefitWalker::keepLegalised(Packing& packing, Result& best,
                                const std::function<bool()>& cancelled) {
    std::vector<Placement> legal =
        legalise(packing, demand_, annealer_.relaxer(), *pinned_, cancelled);
    if (Score score = targets_->scoreOf(packing); score > best.score && !cancelled()) {
        best = {std::move(legal), std::move(score)};
    }
}

bool RefitWalker::keepIfBetter(Packing packing, Result& best, Allowance& allowance) {
    const Score toBeat = best.score;
    if (targets_->scoreOf(packing) > toBeat) {
        // Only the loss of a part changes the score.
        std::size_t scored = packing.size();
        bool hopeless = false;
        keepLegalised(packing, best, [&] {
            if (std::exchange(scored, packing.size()) != packing.size()) {
                hopeless = targets_->scoreOf(packing) <= toBeat;
            }
            return allowance.cancelled() || hopeless;
        });
    }
    return best.score > toBeat;
}

void RefitWalker::repair(Result& best, Allowance& allowance) {
    Packing packing = start_;
    keepLegalised(packing, best, allowance.watch());
    annealer_.sweep(packing, demand_, conditionsOf(1), [&] { return allowance.next(); });
    keepIfBetter(std::move(packing), best, allowance);
}

void RefitWalker::anneal(double share, std::size_t stagesLeft, Result& best, Allowance& allowance) {
    const Tuning& tuning = start_.scene().tuning();
    const Conditions conditions = conditionsOf(std::lerp(tuning.reheatTo, 1.0, share));
    annealer_.settle(packing_, conditions, share == 0 ? 20 : 4, allowance.watch());
    Packing peak = packing_;
    double belowPeak = 0;
    while (allowance.next()) {
        belowPeak -= annealer_.move(packing_, demand_, conditions);
        if (belowPeak < 0) {
            peak = packing_;
            belowPeak = 0;
        }
    }
    packing_ = std::move(peak);
    annealer_.settle(packing_, conditions, 8, allowance.watch());
    allowance.forecast(stagesLeft > tuning.repairStages ? 8 * packing_.size() : 0);
    if (stagesLeft == 0 || stagesLeft == tuning.repairStages) {
        keepLegalised(packing_, best, allowance.watch());
    }
}

void RefitWalker::beginCycle(const Result& best) {
    const Scene& scene = start_.scene();
    if (targets_->scoreOf(start_) > best.score && random_.chance(0.5)) {
        packing_ = start_;
    } else {
        packing_ = Packing(scene);
        packing_.add(best.placements);
    }
    cycleFrom_ = random_.between(0, scene.tuning().latestCycleStart);
    cycleMoves_ = static_cast<std::size_t>(scene.tuning().cycleMovesPerPart * (1 - cycleFrom_) *
                                           static_cast<double>(packing_.size() + 3));
    movesMade_ = 0;
    nextCheck_ = 0;
}

void RefitWalker::annealInCycles(Result& best, Allowance& allowance) {
    while (allowance.next()) {
        if (movesMade_ >= cycleMoves_) {
            beginCycle(best);
        }
        const double share = static_cast<double>(movesMade_) / static_cast<double>(cycleMoves_);
        Conditions conditions = conditionsOf(std::lerp(cycleFrom_, 1.0, share));
        conditions.aimed = start_.scene().tuning().memory.aimed;
        if (movesMade_++ % movesBetweenSettling == 0) {
            annealer_.settle(packing_, conditions, 3, allowance.watch());
        }
        if (annealer_.move(packing_, demand_, conditions) != 0 && movesMade_ >= nextCheck_ &&
            targets_->scoreOf(packing_) > best.score && !keepIfBetter(packing_, best, allowance)) {
            nextCheck_ = movesMade_ + movesBetweenChecks;
        }
    }
}

}  // namespace ark::best
