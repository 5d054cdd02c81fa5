#include "core/search/anneal/refit/plan_targets.h"

#include <set>

namespace ark::best {
namespace {

/// About the share of the hide that is too poor for the part.
double barredShare(const Hide& hide, const Part& part) {
    double barred = 0;
    for (const QualityNeed& need : part.needs()) {
        double poor = 0;
        for (const QualityZone& zone : hide.zones()) {
            poor += zone.quality < need.minQuality ? signedArea(zone.outline) : 0;
        }
        barred += poor / hide.usableArea() * area(need.area) / part.area();
    }
    return std::min(barred, 1.0);
}

/// Large parts, and those that need good leather, against the mean of what is wanted.
std::vector<double> difficultiesOf(const Job& job, const Tuning& tuning) {
    std::vector<double> difficulties;
    double area = 0;
    double weighed = 0;
    for (const Part& part : job.list.parts()) {
        const double wanted = part.area() * job.list.wanted(difficulties.size()).total();
        difficulties.push_back(std::pow(part.area(), tuning.sizeBonus / 2) *
                               (1 + barredShare(job.hide, part)));
        area += wanted;
        weighed += wanted * difficulties.back();
    }
    for (double& difficulty : difficulties) {
        difficulty = area > 0 ? std::clamp(difficulty * area / weighed, 0.7, 1.5) : 1;
    }
    return difficulties;
}

}  // namespace

PlanTargets::PlanTargets(const Job& job, const RefitStart& start, const Tuning& tuning)
    : list_(&job.list),
      tuning_(&tuning),
      planned_(start.planned),
      due_(planned_.size()),
      reserved_(start.last ? Tally{} : start.reserved),
      difficulty_(difficultiesOf(job, tuning)) {
    reserved_.resize(planned_.size());
    std::set<int, std::greater<>> priorities;
    for (std::size_t part = 0; part < planned_.size(); ++part) {
        for (const bool mirrored : {false, true}) {
            const int wanted = list_->wanted(part).of(mirrored);
            int& planned = planned_[part].of(mirrored);
            planned = start.last ? wanted : std::min(planned, wanted);
            due_[part].of(mirrored) =
                std::clamp(wanted - reserved_[part].of(mirrored), planned, wanted);
            if (wanted > 0) {
                priorities.insert(list_->priorityOf(part));
            }
        }
    }
    priorities_.assign(priorities.begin(), priorities.end());
    if (!priorities_.empty()) {
        priorities_.pop_back();
    }
}

Tiers PlanTargets::tiersOf(std::size_t part, bool mirrored) const {
    const bool urgent = !priorities_.empty() && list_->priorityOf(part) >= priorities_.back();
    const double weight = difficulty_[part] * (urgent ? 2 : 1);
    return {planned_[part].of(mirrored), due(part, mirrored), weight * tuning_->plannedWorth,
            weight * tuning_->leftOverWorth, difficulty_[part] * tuning_->reservedWorth};
}

Score PlanTargets::scoreOf(const Tally& placed) const {
    bool allPlanned = true;
    std::vector<double> dueAreas(priorities_.size());
    double worth = 0;
    Tally inTheEnd = list_->done();
    for (std::size_t part = 0; part < placed.size(); ++part) {
        const Part& source = list_->parts()[part];
        const auto level = std::ranges::find(priorities_, list_->priorityOf(part));
        for (const bool mirrored : {false, true}) {
            const int copies = placed[part].of(mirrored);
            allPlanned = allPlanned && copies >= planned_[part].of(mirrored);
            inTheEnd[part].of(mirrored) +=
                std::min(copies + reserved_[part].of(mirrored), list_->wanted(part).of(mirrored));
            if (level != priorities_.end()) {
                dueAreas[level - priorities_.begin()] +=
                    std::round(source.area()) * std::min(copies, due(part, mirrored));
            }
            const Tiers tiers = tiersOf(part, mirrored);
            for (int copy = 1; copy <= copies; ++copy) {
                worth += std::round(source.area() * tiers.rateOf(copy));
            }
        }
    }
    double kits = 0;
    for (const PartSet& kit : list_->kits()) {
        kits += kit.completeIn(inTheEnd);
    }
    Score score{0, {allPlanned ? 1.0 : 0.0, kits}};
    score.areas.insert(score.areas.end(), dueAreas.begin(), dueAreas.end());
    score.areas.push_back(worth);
    return score;
}

Score PlanTargets::scoreOf(const Packing& packing) const {
    Tally placed(list_->parts().size());
    for (const Kind& kind : packing.scene().kinds()) {
        placed[kind.part].of(kind.mirrored) = packing.countOf(kind);
    }
    return scoreOf(placed);
}

}  // namespace ark::best
