#include "core/search/anneal/pile/priced_demand.h"

namespace ark::best {

PricedDemand::PricedDemand(const Scene& scene, std::vector<int> wanted)
    : scene_(&scene), wanted_(std::move(wanted)), needed_(wanted_), prices_(wanted_.size(), 1) {}

double PricedDemand::worth(std::size_t kind, int copy) const {
    const double beyond = copy - scale_ * wanted_[kind];
    double weight = prices_[kind] * (beyond <= 0 ? neededWeight_ : 1);
    for (int i = 0; i < beyond && i <= mostSurplus; ++i) {
        weight *= std::lerp(1.0, surplus_, std::min(1.0, beyond - i));
    }
    return scene_->kinds()[kind].area * std::max(weight, 1e-3);
}

double PricedDemand::urgency(std::size_t kind, int copy) const {
    const double beyond = copy - scale_ * wanted_[kind];
    const double keen = drawsByPrice_ ? prices_[kind] * prices_[kind] : 1;
    if (beyond < 1) {
        return std::max(keen, drawsByPrice_ ? neededWeight_ - 1 : 0);
    }
    const bool allowed = surplus_ > 0 && wanted_[kind] > 0 && beyond <= mostSurplus;
    return allowed ? keen * scene_->tuning().surplusUrgency / beyond : 0;
}

void PricedDemand::aim(double scale, double surplus, double neededWeight) {
    neededWeight_ = neededWeight;
    scale_ = scale;
    surplus_ = surplus;
}

void PricedDemand::favourLarge() {
    drawsByPrice_ = true;
    for (std::size_t kind = 0; kind < prices_.size(); ++kind) {
        const Kind& own = scene_->kinds()[kind];
        const bool bound = !scene_->job().list.parts()[own.part].spec().regions.empty();
        prices_[kind] = std::pow(own.size, scene_->tuning().pileSizePrice) *
                        (bound ? scene_->tuning().regionPrice : 1);
    }
    review(needed_, 0);
}

void PricedDemand::review(const std::vector<int>& counts, double rate) {
    const Tuning& tuning = scene_->tuning();
    double area = 0;
    for (std::size_t kind = 0; kind < prices_.size(); ++kind) {
        const double target = scale_ * needed_[kind];
        const double lag = std::clamp(target - counts[kind], -1.0, 1.0);
        if (needed_[kind] == wanted_[kind] || lag > 0) {
            prices_[kind] *= 1 + rate * lag;
        }
        area += scene_->kinds()[kind].area * needed_[kind];
    }
    const double mean = area > 0 ? neededValue() / area : 1;
    for (double& price : prices_) {
        price = std::clamp(price / mean, tuning.lowestPrice, tuning.highestPrice);
    }
}

void PricedDemand::settleFor(const std::vector<int>& counts) {
    for (std::size_t kind = 0; kind < needed_.size(); ++kind) {
        needed_[kind] = std::min(wanted_[kind], counts[kind]);
    }
}

void PricedDemand::favourMissing(const std::vector<int>& counts, double share) {
    for (std::size_t kind = 0; kind < prices_.size(); ++kind) {
        prices_[kind] *= counts[kind] < needed_[kind] ? 1 + share : 1;
    }
}

double PricedDemand::valueOf(const std::vector<int>& counts) const {
    double value = 0;
    for (std::size_t kind = 0; kind < prices_.size(); ++kind) {
        value += wanted_[kind] > 0 ? prices_[kind] * scene_->kinds()[kind].area * counts[kind] : 0;
    }
    return value;
}

double PricedDemand::missingArea(const std::vector<int>& counts) const {
    double area = 0;
    for (std::size_t kind = 0; kind < prices_.size(); ++kind) {
        area += scene_->kinds()[kind].area * std::max(0, needed_[kind] - counts[kind]);
    }
    return area;
}

}  // namespace ark::best
