// One thread's share of a search from a warm start.
#pragma once

#include "core/search/anneal/best/annealer.h"
#include "core/search/anneal/best/search_budget.h"
#include "core/search/anneal/refit/plan_targets.h"

namespace ark::best {

/// Each stage is given the best legal layout so far, and replaces it if it finds a better one.
class RefitWalker {
public:
    /// The scene, the targets and the pinned parts must outlive it.
    RefitWalker(const Scene& scene, const PlanTargets& targets,
                const std::vector<Placement>& pinned, const std::vector<Placement>& start,
                std::uint64_t seed);

    /// Pushes the parts of the start apart, and fills the room of those that are dropped.
    void repair(Result& best, Allowance& allowance);
    /// For many small parts: one stage of a single long annealing. `share` runs from 0 to 1 over
    /// the stages, of which `stagesLeft` follow.
    void anneal(double share, std::size_t stagesLeft, Result& best, Allowance& allowance);
    /// For a few large parts, where a set that fits is a rare find: brief annealings, one after
    /// another, from the start or from the best layout.
    void annealInCycles(Result& best, Allowance& allowance);

private:
    Conditions conditionsOf(double progress) const;
    /// Makes the packing legal, unless it falls to the best's score on the way. True if it is kept.
    bool keepIfBetter(Packing packing, Result& best, Allowance& allowance);
    void keepLegalised(Packing& packing, Result& best, const std::function<bool()>& cancelled);
    void beginCycle(const Result& best);

    const PlanTargets* targets_;
    OrderDemand demand_;
    const std::vector<Placement>* pinned_;
    Annealer annealer_;
    Random random_;
    Packing start_;
    Packing packing_;
    /// The cycle under way: the progress that it began at, and its moves.
    double cycleFrom_ = 0;
    std::size_t cycleMoves_ = 0;
    std::size_t movesMade_ = 0;
    std::size_t nextCheck_ = 0;
};

}  // namespace ark::best
