// What each copy is worth on one hide of a plan.
#pragma once

#include "core/search/anneal/best/order_demand.h"
#include "core/search/anneal/best/score.h"
#include "core/search/anneal/refit/refit.h"

namespace ark::best {

/// A copy is planned for this hide, or was left over by earlier hides, or is reserved for later
/// ones. The first two sorts are due: what is not cut here burdens the last hide.
class PlanTargets {
public:
    /// The job and the tuning must outlive it.
    PlanTargets(const Job& job, const RefitStart& start, const Tuning& tuning);

    int due(std::size_t part, bool mirrored) const { return due_[part].of(mirrored); }
    Tiers tiersOf(std::size_t part, bool mirrored) const;
    /// Ranks by whether all the planned copies are there, then by the kits that the plan can still
    /// complete, then by the due copies of the higher priorities, and then by the worth of all.
    Score scoreOf(const Tally& placed) const;
    Score scoreOf(const Packing& packing) const;

private:
    const CutList* list_;
    const Tuning* tuning_;
    Tally planned_;
    Tally due_;
    Tally reserved_;
    /// By part: above 1 for one that would be hard to place elsewhere.
    std::vector<double> difficulty_;
    /// The priorities above the lowest, the highest first.
    std::vector<int> priorities_;
};

}  // namespace ark::best
