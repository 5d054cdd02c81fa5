#include "core/search/anneal/best/kind_set.h"

#include <set>

#include "core/rules/clearance.h"

namespace ark::best {
namespace {

constexpr std::size_t mostThresholds = 5;

std::vector<int> qualityThresholds(const CutList& list, std::set<int> qualities) {
    qualities.insert(flawless);
    std::set<int> used;
    for (const Part& part : list.parts()) {
        for (const QualityNeed& need : part.needs()) {
            if (need.minQuality > *qualities.begin()) {
                used.insert(*qualities.lower_bound(need.minQuality));
            }
        }
    }
    const std::vector<int> all(used.begin(), used.end());
    const std::size_t count = std::min(all.size(), mostThresholds);
    std::vector<int> thresholds(count);
    for (std::size_t i = 0; i < count; ++i) {
        thresholds[i] = all[(i + 1) * all.size() / count - 1];
    }
    return thresholds;
}

}  // namespace

KindSet::KindSet(std::span<const Job* const> jobs, const std::vector<Placement>& pinned,
                 const Tuning& tuning, const std::function<bool()>& cancelled, double cells)
    : index_(jobs.front()->list.parts().size(), {-1, -1}) {
    const CutList& list = jobs.front()->list;
    std::set<int> qualities;
    double leather = 0;
    double largest = 0;
    for (const Job* job : jobs) {
        leather += job->hide.usableArea();
        largest = std::max(largest, job->hide.usableArea());
        for (const QualityZone& zone : job->hide.zones()) {
            qualities.insert(zone.quality);
        }
    }
    const Tally fixed = tally(list, pinned);
    const CutList rest = list.after(fixed);
    std::vector<std::pair<std::size_t, bool>> needed;
    double copies = 0;
    double sizes = 0;
    double areas = 0;
    double sizesByArea = 0;
    double solids = 0;
    for (std::size_t i = 0; i < fixed.size(); ++i) {
        const Part& part = list.parts()[i];
        for (const bool mirrored : {false, true}) {
            const double count =
                std::min<double>(rest.wanted(i).of(mirrored), leather / part.area());
            if ((count >= 1 && part.area() <= largest) || fixed[i].of(mirrored) > 0) {
                needed.emplace_back(i, mirrored);
                copies += count;
                lockedShare_ += part.turnsFreely() ? 0 : count;
                sizes += count * std::sqrt(part.area());
                areas += count * part.area();
                sizesByArea += count * part.area() * std::sqrt(part.area());
                solids += static_cast<double>(std::min(part.needs().size(), mostThresholds));
            }
        }
    }
    // With all parts pinned, there is nothing to search for.
    if (copies == 0) {
        return;
    }
    const Clearance clearance(list);
    partSize_ = sizes / copies;
    coarseSize_ = std::min(sizesByArea / areas, 2 * partSize_);
    lockedShare_ /= copies;
    thresholds_ = qualityThresholds(list, qualities);
    const Grades grades{{qualities.begin(), qualities.end()}, thresholds_};
    kinds_.reserve(needed.size());
    for (const auto& [part, mirrored] : needed) {
        if (cancelled()) {
            kinds_.clear();
            return;
        }
        index_[part].of(mirrored) = static_cast<int>(kinds_.size());
        kinds_.emplace_back(list, part, mirrored, grades, cells / solids, tuning);
        kinds_.back().gap = clearance.gapOf(list, part);
        kinds_.back().toPlace = rest.wanted(part).of(mirrored);
        hasMatching_ = hasMatching_ || (kinds_.back().matched && kinds_.back().toPlace > 0);
    }
}

std::optional<std::size_t> KindSet::find(std::size_t part, bool mirrored) const {
    const int index = index_[part].of(mirrored);
    return index < 0 ? std::nullopt : std::optional<std::size_t>(index);
}

}  // namespace ark::best
