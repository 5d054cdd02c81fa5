// The demand on one hide: each part's area, weighed for kits, priorities, scarcity or a plan.
#pragma once

#include "core/nesting/options.h"
#include "core/search/anneal/best/demand.h"

namespace ark::best {

/// What a square millimetre of each copy of a kind is worth. The first copies are planned for this
/// hide, those up to `due` were left by earlier hides, and the rest are reserved for later ones.
struct Tiers {
    int planned = 0;
    int due = std::numeric_limits<int>::max();
    double plannedRate = 1;
    double dueRate = 1;
    double reservedRate = 1;

    double rateOf(int copy) const {
        return copy > due ? reservedRate : copy > planned ? dueRate : plannedRate;
    }
};

class OrderDemand final : public Demand {
public:
    /// `leather` is the area to be filled. The options give the prices.
    OrderDemand(const Scene& scene, double leather, const NestOptions& options);
    /// For a hide of a plan, which has weighed the parts already and needs no review().
    OrderDemand(const Scene& scene, const std::function<Tiers(const Kind&)>& tiersOf);

    double worth(std::size_t kind, int copy) const override;
    double urgency(std::size_t kind, int copy) const override {
        const Terms& terms = terms_[kind];
        const bool wanted =
            copy <= terms.wanted && terms.priority >= lowestPriority_ && terms.joinsAt <= progress_;
        return !wanted ? 0 : copy <= terms.tiers.due ? 1 : reservedUrgency_;
    }
    double highestRate() const override { return highestRate_; }

    /// Call it often, with the copies placed of each kind and the search's progress from 0 to 1.
    void review(const std::vector<int>& counts, double progress);

    /// The square root of a typical area among the parts that are not held back at this progress.
    double partSize(double progress) const;

    bool holdsBackAt(double progress) const {
        return std::ranges::any_of(terms_,
                                   [&](const Terms& terms) { return terms.joinsAt > progress; });
    }

    /// The priorities worth a pass of their own when filling an empty hide, highest first.
    const std::vector<int>& passes() const { return passes_; }
    void admitFrom(int priority) { lowestPriority_ = priority; }

private:
    struct Terms {
        int wanted = 0;
        int priority = 0;
        double worth = 0;

        Tiers tiers;
        /// The progress of the search until which it is held back.
        double joinsAt = 0;
        /// The share of its worth that a part gives up for being used up: it then goes where it
        /// is needed most.
        double discount = 0;
        /// Copies in one kit, 0 outside kits; copies from earlier hides; kits aimed at.
        int perKit = 0;
        int done = 0;
        int kitsAimedAt = 0;
    };

    OrderDemand(const Scene& scene, double leather);

    void weighPriorities();
    void holdFillersBack();
    void aimKits(const std::vector<int>& counts);

    const Scene* scene_;
    const Tuning* tuning_;
    double leather_;
    std::vector<Terms> terms_;
    /// The kinds in each kit that can still be completed, and the most that the order allows.
    std::vector<std::pair<std::vector<std::size_t>, int>> kits_;
    std::vector<int> passes_;
    int lowestPriority_ = std::numeric_limits<int>::min();
    double highestRate_ = 1;
    double reservedUrgency_ = 1;
    double surplusWorth_ = 0;
    double progress_ = 0;
    /// Of the wanted parts, weighed by area.
    double typicalSize_ = 0;
};

}  // namespace ark::best
