// The parts of an order, prepared once for all the hides of a search.
#pragma once

#include <functional>
#include <span>

#include "core/search/anneal/best/kind.h"

namespace ark::best {

class KindSet {
public:
    /// Prepares the parts that are wanted or pinned; gives up when `cancelled` says so. The jobs
    /// share one order. `cells` is the most field cells for all parts together.
    KindSet(std::span<const Job* const> jobs, const std::vector<Placement>& pinned,
            const Tuning& tuning, const std::function<bool()>& cancelled, double cells = 2.5e6);

    /// Empty if it was cancelled, or there is nothing to place.
    const std::vector<Kind>& all() const { return kinds_; }
    std::optional<std::size_t> find(std::size_t part, bool mirrored) const;
    /// For each distinct way in which the parts' needs split the hides' zones, the lowest quality
    /// that is good enough.
    const std::vector<int>& thresholds() const { return thresholds_; }
    /// The square root of a typical part's area.
    double partSize() const { return partSize_; }
    /// The same where each part counts by its area, so that the large ones prevail.
    double coarseSize() const { return coarseSize_; }
    /// The share of the copies that have listed angles.
    double lockedShare() const { return lockedShare_; }

    /// Whether some matched part is still to be placed.
    bool hasMatching() const { return hasMatching_; }

private:
    std::vector<Kind> kinds_;
    /// For each part, as drawn and mirrored, its kind or -1.
    std::vector<Copies> index_;
    std::vector<int> thresholds_;
    double partSize_ = 1;
    double coarseSize_ = 1;
    double lockedShare_ = 0;
    bool hasMatching_ = false;
};

}  // namespace ark::best
