// The demand on a hide that has a quota: prices that rise for the parts that lag behind it.
#pragma once

#include "core/search/anneal/best/demand.h"
#include "core/search/anneal/sets/quota.h"

namespace ark::best {

/// A copy beyond the quota's limit may be placed, for less, though it is never cut. That is how a
/// part changes places.
class QuotaDemand final : public Demand {
public:
    explicit QuotaDemand(const Packing& pinned);

    double worth(std::size_t kind, int copy) const override;
    double urgency(std::size_t kind, int copy) const override;
    double highestRate() const override { return neededWeight_; }

    /// Each matched copy too many is worth `surplus` times the one before, and each that is needed
    /// `neededWeight` times its price.
    void weigh(double surplus, double neededWeight);
    /// Moves each price towards its goal by at most the share `rate`. Their mean stays 1.
    void review(const std::vector<int>& counts, double rate);
    /// Gives up the copies that no price has found room for.
    void giveUpHopeless(const std::vector<int>& counts);

    /// The area of the copies that are not pinned, at their prices.
    double valueOf(const std::vector<int>& counts) const;
    /// About the area that the quota could grow by; below 0 if it is too large.
    double slackArea(const std::vector<int>& counts) const;
    /// Of the matched copies that are absent or have no mate.
    double missingArea(const Packing& packing) const;
    void dropSurplus(Packing& packing) const;

    Quota quota;

private:
    double firstPrice(const Kind& kind) const;
    const Scene* scene_;
    std::vector<int> pinned_;

    std::vector<double> prices_;
    double surplus_ = 0;
    double neededWeight_ = 1;
};

}  // namespace ark::best
