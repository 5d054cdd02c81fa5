// The demand on a pile: prices that rise for the parts that lag behind, until every part is placed
// as often as it is wanted.
#pragma once

#include "core/search/anneal/best/demand.h"

namespace ark::best {

/// A few copies too many may be placed, for less. That is how a part changes hides: it is first
/// placed twice, and the worse of the two places then goes to another part.
class PricedDemand final : public Demand {
public:
    /// `wanted` is by kind.
    PricedDemand(const Scene& scene, std::vector<int> wanted);

    double worth(std::size_t kind, int copy) const override;
    double urgency(std::size_t kind, int copy) const override;
    double highestRate() const override { return neededWeight_; }

    /// Aims at `scale` times the order. Each copy beyond is worth `surplus` times the one before.
    /// The copies that are aimed at are worth `neededWeight` times their price.
    void aim(double scale, double surplus, double neededWeight = 1);
    /// Starts the small parts cheap, and from then on gives each kind moves by its price.
    void favourLarge();
    /// Moves each price towards its target by at most the share `rate`. Their mean stays 1.
    void review(const std::vector<int>& counts, double rate);
    /// Raises the prices of the kinds that are short by this share.
    void favourMissing(const std::vector<int>& counts, double share);
    /// Makes do with so many copies of each kind, though those wanted are still welcome.
    void settleFor(const std::vector<int>& counts);

    double price(std::size_t kind) const { return prices_[kind]; }
    int wanted(std::size_t kind) const { return wanted_[kind]; }
    /// The area of these copies at their prices, and that of the copies needed.
    double valueOf(const std::vector<int>& counts) const;
    double neededValue() const { return valueOf(needed_); }
    /// The plain area of the needed copies that are not among these.
    double missingArea(const std::vector<int>& counts) const;

private:
    static constexpr int mostSurplus = 3;

    const Scene* scene_;
    std::vector<int> wanted_;
    std::vector<int> needed_;
    std::vector<double> prices_;
    double scale_ = 1;
    double surplus_ = 0;
    double neededWeight_ = 1;
    bool drawsByPrice_ = false;
};

}  // namespace ark::best
