#include "core/search/anneal/sets/quota_demand.h"

#include "core/search/anneal/best/mates.h"

namespace ark::best {

namespace {

constexpr int mostSpareCopies = 2;

}  // namespace

QuotaDemand::QuotaDemand(const Packing& pinned)
    : quota(pinned), scene_(&pinned.scene()), pinned_(pinned.counts()), prices_(pinned_.size(), 1) {
    for (const Kind& kind : scene_->kinds()) {
        prices_[pinned.indexOf(kind)] = firstPrice(kind);
    }
}

// Large parts are the hardest to add late.
double QuotaDemand::firstPrice(const Kind& kind) const {
    return std::pow(kind.size / (1.4 * scene_->partSize()), scene_->tuning().sizePrice);
}

double QuotaDemand::worth(std::size_t kind, int copy) const {
    const Kind& own = scene_->kinds()[kind];
    const double beyond = copy - quota.goals()[kind];
    const double surplus = copy > quota.limit(kind) ? surplus_ : scene_->tuning().spareFirst;
    double weight = prices_[kind] * (own.matched && beyond <= 0 ? neededWeight_ : 1);
    for (int i = 0; i < beyond && i <= mostSpareCopies; ++i) {
        weight *= std::lerp(1.0, surplus, std::min(1.0, beyond - i));
    }
    return own.area * std::max(weight, 1e-3);
}

double QuotaDemand::urgency(std::size_t kind, int copy) const {
    const double goal = quota.goals()[kind];
    const double beyond = copy - goal;
    // Moves go where the worth is. A matched part that is absent must read as urgent, for mending.
    const double keen = prices_[kind] * prices_[kind];
    if (beyond < 1 && copy <= quota.limit(kind)) {
        return scene_->kinds()[kind].matched ? std::max(keen, 1.0) : std::min(keen, 1.0);
    }
    const double rare = std::min(keen, 3.0) * scene_->tuning().spareUrgency /
                        std::clamp<double>(beyond, 1, mostSpareCopies);
    if (copy > quota.limit(kind)) {
        return surplus_ > 0 && goal > pinned_[kind] && beyond <= mostSpareCopies ? rare : 0;
    }
    return goal > pinned_[kind] ? rare : rare / 2;
}

void QuotaDemand::weigh(double surplus, double neededWeight) {
    surplus_ = surplus;
    neededWeight_ = neededWeight;
}

void QuotaDemand::review(const std::vector<int>& counts, double rate) {
    const Tuning& tuning = scene_->tuning();
    double value = 0;
    for (std::size_t kind = 0; kind < prices_.size(); ++kind) {
        const double lag = std::clamp(quota.goals()[kind] - counts[kind], -1.0, 1.0);
        prices_[kind] *= 1 + rate * lag;
        value += prices_[kind] * scene_->kinds()[kind].area * (quota.goals()[kind] - pinned_[kind]);
    }
    const double mean = value > 0 ? value / quota.area() : 1;
    for (std::size_t kind = 0; kind < prices_.size(); ++kind) {
        const bool idle = scene_->kinds()[kind].matched && quota.goals()[kind] + counts[kind] == 0;
        prices_[kind] =
            idle ? firstPrice(scene_->kinds()[kind])
                 : std::clamp(prices_[kind] / mean, tuning.lowestQuotaPrice, tuning.highestPrice);
    }
}

void QuotaDemand::giveUpHopeless(const std::vector<int>& counts) {
    for (std::size_t kind = 0; kind < prices_.size(); ++kind) {
        if (prices_[kind] > 0.6 * scene_->tuning().highestPrice &&
            counts[kind] < quota.goals()[kind] / 2) {
            quota.giveUpBeyond(kind, counts[kind]);
        }
    }
}

double QuotaDemand::valueOf(const std::vector<int>& counts) const {
    double value = 0;
    for (std::size_t kind = 0; kind < prices_.size(); ++kind) {
        value += prices_[kind] * scene_->kinds()[kind].area * (counts[kind] - pinned_[kind]);
    }
    return value;
}

double QuotaDemand::slackArea(const std::vector<int>& counts) const {
    double area = 0;
    for (std::size_t kind = 0; kind < counts.size(); ++kind) {
        const double beyond = counts[kind] - quota.goals()[kind];
        area +=
            scene_->kinds()[kind].area * beyond * (beyond > 0 ? scene_->tuning().spareShare : 1);
    }
    return area;
}

double QuotaDemand::missingArea(const Packing& packing) const {
    double area = 0;
    for (const Kind& kind : scene_->kinds()) {
        const double goal = kind.matched ? quota.goals()[packing.indexOf(kind)] : 0;
        const double placed = kind.mateWithin && goal > 0
                                  ? static_cast<double>(matingOf(packing, kind).pairs.size())
                                  : packing.countOf(kind);
        area += kind.area * std::max(0.0, goal - placed);
    }
    return area;
}

// Those without a mate go first, and then the most pressed.
void QuotaDemand::dropSurplus(Packing& packing) const {
    for (const Kind& kind : scene_->kinds()) {
        while (packing.countOf(kind) > quota.limit(packing.indexOf(kind))) {
            std::vector<BodyId> ids = packing.movable();
            std::erase_if(ids, [&](BodyId id) { return packing[id].kind != &kind; });
            const std::vector<bool> lone = loneBodies(packing);
            packing.remove(std::ranges::max(
                ids, {}, [&](BodyId id) { return std::pair(lone[id], packing[id].stress); }));
        }
    }
}

}  // namespace ark::best
