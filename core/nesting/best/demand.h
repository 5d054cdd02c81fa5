// What each copy of a part is worth to the search: its area, weighed for kits, priorities, later
// hides and scarcity. Layouts are judged by Score; these weights only steer towards good ones.
#pragma once

#include "core/nesting/best/packing.h"

namespace ark::best {

class Demand {
public:
    /// `laterLeather` is the area of the hides that will follow this one.
    Demand(const Scene& scene, double laterLeather);

    bool wantsMore(const Packing& packing, const Kind& kind) const {
        const Terms& terms = terms_[packing.indexOf(kind)];
        return packing.countOf(kind) < terms.wanted && terms.priority >= lowestPriority_ &&
               terms.joinsAt <= progress_;
    }
    /// Of one more copy than the packing has, in square millimetres.
    double worthOfNext(const Packing& packing, const Kind& kind) const {
        return worth(packing.indexOf(kind), packing.countOf(kind) + 1);
    }
    double worthOfLast(const Packing& packing, const Kind& kind) const {
        return worth(packing.indexOf(kind), packing.countOf(kind));
    }
    double worthOfAll(const Packing& packing) const;

    /// Call it often, with the search's progress from 0 to 1.
    void review(const Packing& packing, double progress);

    /// The square root of a typical area among the parts that are not held back at this progress.
    double partSize(const Scene& scene, double progress) const;

    bool holdsBackAt(double progress) const {
        return std::ranges::any_of(terms_,
                                   [&](const Terms& terms) { return terms.joinsAt > progress; });
    }

    /// For an order that is known to fit: every copy counts in full.
    void insist();

    /// The priorities worth a pass of their own when filling an empty hide, highest first.
    const std::vector<int>& passes() const { return passes_; }
    void admitFrom(int priority) { lowestPriority_ = priority; }

private:
    struct Terms {
        int wanted = 0;
        int priority = 0;
        double worth = 0;

        int quota = 0;
        /// The progress of the search until which it is held back.
        double joinsAt = 0;
        /// The share of its worth that a part gives up for being used up: it then goes where it
        /// is needed most.
        double price = 0;
        /// Copies in one kit, 0 outside kits; copies from earlier hides; kits aimed at.
        int perKit = 0;
        int done = 0;
        int kitsAimedAt = 0;
    };

    void weighPriorities(const Scene& scene);
    void holdFillersBack(const Scene& scene);
    void aimKits(const Packing& packing);
    double worth(std::size_t kind, int copy) const;

    const Tuning* tuning_;
    std::vector<Terms> terms_;
    /// The kinds in each kit that can still be completed, and the most that the order allows.
    std::vector<std::pair<std::vector<std::size_t>, int>> kits_;
    std::vector<int> passes_;
    int lowestPriority_ = std::numeric_limits<int>::min();
    double surplusWorth_ = 0;
    double progress_ = 0;
    /// Of the wanted parts, weighed by area.
    double typicalSize_ = 0;
};

}  // namespace ark::best
