#include "core/search/anneal/pile/pile.h"

#include "core/rules/matching.h"

namespace ark::best {
namespace {

bool sameLeather(const Job& a, const Job& b) {
    const auto sameQuality = [](const QualityZone& x, const QualityZone& y) {
        return x.quality == y.quality && x.outline == y.outline;
    };
    const auto sameStretch = [](const StretchZone& x, const StretchZone& y) {
        return x.direction == y.direction && x.tolerance == y.tolerance && x.name == y.name &&
               x.outline == y.outline;
    };
    return a.reach == b.reach && a.hide.outline() == b.hide.outline() &&
           a.hide.defects() == b.hide.defects() &&
           std::ranges::equal(a.hide.zones(), b.hide.zones(), sameQuality) &&
           std::ranges::equal(a.hide.stretch(), b.hide.stretch(), sameStretch);
}

}  // namespace

Pile::Pile(std::span<const Job> jobs, std::vector<std::vector<Placement>> pinned)
    : pinned_(std::move(pinned)) {
    pinned_.resize(jobs.size());
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        jobs_.push_back(&jobs[i]);
        areas_.push_back(jobs_[i]->hide.usableArea());
        tables_.push_back(i > 0 && pinned_[i].empty() && pinned_[i - 1].empty() &&
                                  sameLeather(*jobs_[i], *jobs_[i - 1])
                              ? tables_.back()
                              : std::make_shared<const RemnantTable>(jobs_[i]->hide));
    }
}

std::vector<Placement> Pile::allPinned() const {
    std::vector<Placement> all;
    for (const std::vector<Placement>& placements : pinned_) {
        all.insert(all.end(), placements.begin(), placements.end());
    }
    return all;
}

Plan Pile::judge(std::vector<std::vector<Placement>> byHide) const {
    std::vector<Placement> all;
    double leather = 0;
    double saved = 0;
    for (std::size_t hide = 0; hide < size(); ++hide) {
        byHide[hide] =
            byHide[hide].empty() ? pinned_[hide] : inWholeSets(list(), std::move(byHide[hide]));
        if (!byHide[hide].empty()) {
            all.insert(all.end(), byHide[hide].begin(), byHide[hide].end());
            leather += area(hide);
            saved = std::max(saved, remnants(hide).bestCut(list(), byHide[hide]).saved);
        }
    }
    return {std::move(byHide), scoreOf(*jobs_.front(), all), leather - saved};
}

}  // namespace ark::best
