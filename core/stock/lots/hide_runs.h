// Runs planOrder() on some hides of a pile at a time, within the time for the whole pile.
#pragma once

#include <map>

#include "core/search/plan.h"
#include "core/stock/lots/pile.h"

namespace ark::stock {

using Indexes = std::vector<std::size_t>;

class HideRuns {
public:
    /// All three must outlive it.
    HideRuns(const LotPile& pile, const NestOptions& options, const PlanControl& control);

    /// With the pile's list.
    const Job& job(std::size_t hide);
    /// Plans `demand` on these hides, from what the steps have there, and puts the result in its
    /// place. Hides that are new to the steps go to their end.
    void place(std::vector<LotStep>& steps, const Indexes& hides, const Tally& demand,
               double shareOfTime = 1);

    /// What kept a part off every hide that it was tried on.
    UnplacedReason reasonFor(std::size_t part) const {
        return reasons_[part].value_or(UnplacedReason::NoRoom);
    }
    /// Whether the searches were too short for the parts that they placed.
    bool wereHasty() const;

private:
    double secondsFor(const Indexes& hides);
    void noteReasons(const Tally& demand, const std::vector<Unplaced>& left, const Indexes& parts);

    const LotPile& pile_;
    const NestOptions& options_;
    const PlanControl& control_;
    double deadline_;
    std::map<std::size_t, Job> jobs_;
    std::vector<bool> searched_;
    std::vector<std::optional<UnplacedReason>> reasons_;
    double partsInHaste_ = 0;
    double parts_ = 0;
};

/// Whether planOrder() was stopped, or made so few moves that a longer search would save leather.
bool isHasty(std::span<const Layout> layouts, const std::stop_token& stop);

}  // namespace ark::stock
