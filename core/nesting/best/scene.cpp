#include "core/nesting/best/scene.h"

#include <set>

#include "core/geometry/boolean.h"
#include "core/nesting/rules/angle_rule.h"

namespace ark::best {
namespace {

/// Field cells, of four bytes each, for all parts together and for one layer of the ground.
constexpr double partCells = 2.5e6;
constexpr double groundCells = 5e5;
constexpr std::size_t mostThresholds = 5;

/// For each distinct way in which the parts' needs split the hide's zones, the lowest quality that
/// is good enough.
std::vector<int> qualityThresholds(const Job& job) {
    std::set<int> qualities{flawless};
    for (const QualityZone& zone : job.hide.zones()) {
        qualities.insert(zone.quality);
    }
    std::set<int> used;
    for (const Part& part : job.order.parts()) {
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

Scene::Scene(const Job& job, const std::vector<Placement>& pinned, const Tuning& tuning,
             const std::function<bool()>& cancelled)
    : job_(&job),
      tuning_(tuning),
      clearance_(job.order),
      kindIndex_(job.order.parts().size(), {-1, -1}) {
    const Tally fixed = tally(job.order, pinned);
    std::vector<std::pair<std::size_t, bool>> needed;
    double copies = 0;
    double sizes = 0;
    double solids = 0;
    for (std::size_t i = 0; i < fixed.size(); ++i) {
        const Part& part = job.order.parts()[i];
        for (const bool mirrored : {false, true}) {
            const double count = std::min<double>(job.order.wanted(i).of(mirrored),
                                                  job.hide.usableArea() / part.area());
            if (count >= 1 || fixed[i].of(mirrored) > 0) {
                needed.emplace_back(i, mirrored);
                copies += count;
                lockedShare_ += part.turnsFreely() ? 0 : count;
                sizes += count * std::sqrt(part.area());
                solids += static_cast<double>(std::min(part.needs().size(), mostThresholds));
            }
        }
    }
    if (copies == 0) {
        return;
    }
    partSize_ = sizes / copies;
    lockedShare_ /= copies;
    const std::vector<int> thresholds = qualityThresholds(job);
    kinds_.reserve(needed.size());
    for (const auto& [part, mirrored] : needed) {
        if (cancelled()) {
            return;
        }
        kindIndex_[part].of(mirrored) = static_cast<int>(kinds_.size());
        kinds_.emplace_back(job, part, mirrored, thresholds, partCells / solids, tuning_);
    }
    for (const StretchZone& zone : job.hide.stretch()) {
        zones_.push_back({EdgeTree(Polygon{zone.outline, {}}), direction(zone.direction),
                          direction(std::min(zone.tolerance, 90.0)), &zone.name});
    }
    ground_ = groundWithin(job.reach.value_or(job.hide.bounds()));
    for (std::size_t i = 0; i < thresholds.size() && !ground_.layers.empty(); ++i) {
        std::vector<Polygon> poor;
        for (const QualityZone& zone : job.hide.zones()) {
            if (zone.quality < thresholds[i]) {
                poor.push_back({zone.outline, {}});
            }
        }
        const Region merged = unionOf(poor);
        ground_.layers.push_back(std::make_shared<const Layer>(merged.empty() ? poor : merged,
                                                               false, groundGrain(1.6), 0));
    }
}

Grain Scene::groundGrain(double coarseness) const {
    const Box box = job_->hide.bounds();
    const double scale = std::sqrt(partSize_ * 140);
    return {coarseness * std::max(scale / tuning_.fieldCells,
                                  std::sqrt(box.width() * box.height() / groundCells)),
            0.2 * std::min(partSize_, box.width() + box.height()) + 1, partSize_,
            tuning_.sampleTolerance * scale};
}

Ground Scene::groundWithin(const Box& box) const {
    // Parts keep the margin from this layer, but may go right up to the end of the reach.
    const Box window = box.grown(clearance_.margin).clippedTo(job_->hide.bounds().grown(1));
    Region leather = job_->hide.usable();
    if (!window.contains(job_->hide.bounds())) {
        leather = window.empty() ? Region{} : intersection(leather, {{toRing(window), {}}});
    }
    if (area(leather) < 1) {
        return {};
    }
    const auto edge =
        std::make_shared<const Layer>(leather, true, groundGrain(1), clearance_.margin);
    Ground within{edge->solid().edges.bounds(), area(leather), {edge}};
    for (std::size_t i = 1; i < ground_.layers.size(); ++i) {
        within.layers.push_back(ground_.layers[i]);
    }
    return within;
}

bool Scene::inRegion(const Kind& kind, const Zone& zone) const {
    const std::vector<std::string>& regions = job_->order.parts()[kind.part].spec().regions;
    return regions.empty() || std::ranges::find(regions, *zone.name) != regions.end();
}

bool Scene::suits(const Kind& kind, const Frame& frame) const {
    const Part& part = job_->order.parts()[kind.part];
    if (!dependsOnZone(job_->hide, part)) {
        return true;
    }
    const Point pole = frame.toWorld(kind.pole);
    bool inZone = false;
    for (const Zone& zone : zones_) {
        if (zone.edges.contains(pole)) {
            inZone = true;
            if (inRegion(kind, zone) &&
                (!kind.grain || std::abs(cross(frame.turned(*kind.grain), zone.direction)) <=
                                    zone.limit.y + 1e-12)) {
                return true;
            }
        }
    }
    return !inZone && part.spec().regions.empty();
}

bool Scene::turnToSuit(const Kind& kind, Frame& frame) const {
    const Point pole = frame.toWorld(kind.pole);
    for (const Zone& zone : zones_) {
        if (kind.grain && kind.headings.empty() && zone.edges.contains(pole) &&
            inRegion(kind, zone)) {
            const Point grain = frame.turned(*kind.grain);
            const Frame along{{},
                              dot(grain, zone.direction) < 0 ? -zone.direction : zone.direction};
            const Point allowed = along.turned(
                {zone.limit.x, cross(along.axis, grain) < 0 ? -zone.limit.y : zone.limit.y});
            const Frame turned{frame.at, Frame{{}, *kind.grain}.unturned(allowed)};
            if (dot(turned.axis, frame.axis) > 0.95 && suits(kind, turned)) {
                frame = turned;
                return true;
            }
        }
    }
    return false;
}

std::optional<std::size_t> Scene::kindOf(const Placement& placement) const {
    const int index = kindIndex_[placement.part].of(placement.pose.mirrored);
    return index < 0 ? std::nullopt : std::optional<std::size_t>(index);
}

Frame Scene::frameOf(const Kind& kind, const Pose& pose) const {
    return {Frame{pose.shift, direction(pose.angle)}.toWorld(kind.centroid), direction(pose.angle)};
}

Placement Scene::placementOf(const Kind& kind, const Frame& frame) const {
    double angle =
        normalAngle(std::round(toDegrees(std::atan2(frame.axis.y, frame.axis.x)) * 1e8) / 1e8);
    if (!kind.headings.empty()) {
        const auto nearest = std::ranges::max_element(kind.headings, {},
                                                      [&](Point h) { return dot(h, frame.axis); });
        angle = job_->order.parts()[kind.part].spec().rotations[nearest - kind.headings.begin()];
    }
    const Point shift = frame.at - Frame{{}, direction(angle)}.turned(kind.centroid);
    return {
        kind.part,
        {{std::round(shift.x * 1e4) / 1e4, std::round(shift.y * 1e4) / 1e4}, angle, kind.mirrored}};
}

}  // namespace ark::best
