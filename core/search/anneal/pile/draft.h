// A plan while the search works on it: a packing on each hide, and a line across one of them.
#pragma once

#include "core/geometry/random.h"
#include "core/search/anneal/pile/pile.h"
#include "core/search/anneal/pile/priced_demand.h"

namespace ark::best {

/// Where the remnant is to be cut off.
struct CutLine {
    std::size_t hide = 0;
    std::size_t way = 0;
    /// The area beyond it.
    double saved = 0;
};

class Draft {
public:
    /// There is a scene for each hide, null where no part can lie. All must outlive the draft.
    Draft(const Pile& pile, std::span<const Scene* const> scenes);

    const Pile& pile() const { return *pile_; }
    /// Hides that are not in use keep their parts, which do not count.
    const std::vector<std::size_t>& inUse() const { return inUse_; }
    const std::vector<std::size_t>& spare() const { return spare_; }
    const Packing& operator[](std::size_t hide) const { return *packings_[hide]; }
    /// By kind, on the hides in use.
    const std::vector<int>& counts() const { return counts_; }
    std::size_t parts() const;
    const std::optional<CutLine>& line() const { return line_; }
    bool hasLineOn(std::size_t hide) const { return line_ && line_->hide == hide; }
    /// The area of the hides in use, less what the line saves.
    double leather() const;

    /// Calls change(packing, demand) with the demand as that hide sees it.
    template <class Change>
    void change(std::size_t hide, const Demand& demand, Change&& change) {
        Packing& packing = *packings_[hide];
        count(packing, -1);
        change(packing, Remainder(demand, counts_));
        count(packing, 1);
    }

    void setAside(std::size_t hide);
    /// Puts the hide that was last set aside back in use.
    void takeSpare();
    void setLine(const std::optional<CutLine>& line);
    /// The line that saves most leather for giving up parts of this value.
    CutLine cheapestLine(const PricedDemand& demand, double value, Random& random) const;

    // Invariants, for assertions.
    bool countsMatchPackings() const;
    bool lineIsOnHideInUse() const {
        return !line_ || std::ranges::count(inUse_, line_->hide) == 1;
    }

private:
    void count(const Packing& packing, int sign);

    const Pile* pile_;
    std::vector<std::optional<Packing>> packings_;
    std::vector<std::size_t> inUse_;
    std::vector<std::size_t> spare_;
    std::vector<int> counts_;
    std::optional<CutLine> line_;
};

}  // namespace ark::best
