#include "core/search/anneal/best/walker.h"

#include "core/search/anneal/best/legaliser.h"

namespace ark::best {
namespace {

constexpr int movesPerReview = 20;

/// Follows a candidate's merit through a stage, and keeps the packing that had the most.
struct Peak {
    Packing packing;
    double below = 0;
};

}  // namespace

Walker::Walker(const Scene& scene, const NestOptions& options, std::uint64_t seed)
    : scene_(&scene), options_(&options), annealer_(fastestKernels(), seed) {}

Conditions Walker::conditionsOf(const Candidate& candidate, double progress) const {
    return conditionsAt(*scene_, scene_->tuning().hide, candidate.demand.partSize(progress),
                        progress);
}

Candidate Walker::fill(const std::vector<Placement>& start, const OrderDemand& demand,
                       const std::function<bool()>& mayTry) {
    Candidate candidate{Packing(*scene_), demand};
    candidate.packing.add(start);
    for (const int priority : demand.passes()) {
        candidate.demand.admitFrom(priority);
        candidate.demand.review(candidate.packing.counts(), 0);
        annealer_.sweep(candidate.packing, candidate.demand, conditionsOf(candidate, 0), [&] {
            candidate.demand.review(candidate.packing.counts(), 0);
            return mayTry();
        });
    }
    return candidate;
}

void Walker::anneal(std::span<Candidate> candidates, double progress, Allowance& allowance) {
    const Conditions conditions = conditionsOf(candidates.front(), progress);
    std::vector<Peak> peaks;
    for (Candidate& candidate : candidates) {
        if (allowance.cancelled()) {
            return;
        }
        candidate.demand.review(candidate.packing.counts(), progress);
        annealer_.settle(candidate.packing, conditions, 4, allowance.watch());
        peaks.push_back({candidate.packing});
    }
    while (allowance.next()) {
        const std::uint64_t move = allowance.made() - 1;
        const std::size_t turn = move / movesPerReview % candidates.size();
        Candidate& candidate = candidates[turn];
        Peak& peak = peaks[turn];
        peak.below -= annealer_.move(candidate.packing, candidate.demand, conditions);
        if (peak.below < 0) {
            peak = {candidate.packing};
        }
        if ((move + 1) % movesPerReview == 0) {
            candidate.demand.review(candidate.packing.counts(), progress);
        }
    }
    for (std::size_t i = 0; i < candidates.size() && !allowance.cancelled(); ++i) {
        if (peaks[i].below > 0) {
            candidates[i].packing = std::move(peaks[i].packing);
        }
        candidates[i].overlapCost =
            annealer_.settle(candidates[i].packing, conditions, 8, allowance.watch());
    }
}

std::optional<Result> Walker::preview(Candidate candidate, double progress, const Score& toBeat,
                                      Allowance& allowance) {
    if (candidate.demand.holdsBackAt(progress)) {
        const double joined = scene_->tuning().fillersJoin;
        candidate.demand.review(candidate.packing.counts(), joined);
        annealer_.sweep(candidate.packing, candidate.demand, conditionsOf(candidate, joined),
                        [&] { return !allowance.cancelled(); });
    }
    return makeLegal(candidate, toBeat, allowance);
}

std::optional<Result> Walker::makeLegal(Candidate& candidate, const Score& toBeat,
                                        Allowance& allowance) {
    const Job& job = scene_->job();
    if (scoreOf(job, candidate.packing.placements(options_->pinned), *options_) <= toBeat) {
        return std::nullopt;
    }
    std::vector<Placement> legal =
        legalise(candidate.packing, candidate.demand, annealer_.relaxer(), options_->pinned,
                 allowance.watch());
    candidate.overlapCost = 0;
    Score score = scoreOf(job, legal, *options_);
    return Result{std::move(legal), std::move(score)};
}

}  // namespace ark::best
