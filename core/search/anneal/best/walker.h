// One thread's share of the search on one hide: a few candidate layouts, taken through a stage.
#pragma once

#include <utility>

#include "core/search/anneal/best/annealer.h"
#include "core/search/anneal/best/order_demand.h"
#include "core/search/anneal/best/score.h"
#include "core/search/anneal/best/search_budget.h"

namespace ark::best {

struct Candidate {
    Packing packing;
    OrderDemand demand;
    double overlapCost = 0;
};

class Walker {
public:
    /// The scene and the options must outlive it.
    Walker(const Scene& scene, const NestOptions& options, std::uint64_t seed);

    /// Adds parts to these placements while `mayTry` allows.
    Candidate fill(const std::vector<Placement>& start, const OrderDemand& demand,
                   const std::function<bool()>& mayTry);
    /// Gives the candidates equal shares of the allowance, and leaves each at the best that it saw.
    void anneal(std::span<Candidate> candidates, double progress, Allowance& allowance);
    /// A legal layout from a copy, filled up with the parts that are still held back.
    std::optional<Result> preview(Candidate candidate, double progress, const Score& toBeat,
                                  Allowance& allowance);
    /// Makes the candidate legal, if it might then beat the score.
    std::optional<Result> makeLegal(Candidate& candidate, const Score& toBeat,
                                    Allowance& allowance);

private:
    Conditions conditionsOf(const Candidate& candidate, double progress) const;

    const Scene* scene_;
    const NestOptions* options_;
    Annealer annealer_;
};

}  // namespace ark::best
