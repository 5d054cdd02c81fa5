#include "core/stock/carried_poses.h"

#include <map>

#include "core/rules/free_leather.h"
#include "core/search/anneal/pile/remnant_table.h"
#include "core/stock/alignment.h"
#include "core/stock/lots/tallies.h"

namespace ark::stock {
namespace {

/// Degrees and millimetres that relaxing can make up for.
constexpr double mostAngleSnap = 1.5;
constexpr double mostBeyondReach = 10;

Point centreOf(const CutList& list, const Placement& placement) {
    return Motion(placement.pose)(centroid(list.parts()[placement.part].shape().outline));
}

/// The rigid pose that is nearest to the warped part, if its angle is allowed.
std::optional<Placement> carriedPose(const CutList& list, Placement placement, const Warp& warp) {
    const Ring points = evenlySpaced(placedShape(list, placement).outline, 16);
    Point from;
    Point to;
    for (const Point p : points) {
        from = from + p / 16;
        to = to + warp(p) / 16;
    }
    Point rotation;
    for (const Point p : points) {
        rotation = rotation + Point{dot(p - from, warp(p) - to), cross(p - from, warp(p) - to)};
    }
    Pose& pose = placement.pose;
    const double turned = pose.angle + toDegrees(std::atan2(rotation.y, rotation.x));
    double angle = normalAngle(std::round(turned * 1e6) / 1e6);
    if (const Part& part = list.parts()[placement.part]; !part.turnsFreely()) {
        const auto off = [&](double a) { return std::abs(std::remainder(a - turned, 360)); };
        angle = std::ranges::min(part.spec().rotations, {}, off);
        if (off(angle) > mostAngleSnap) {
            return std::nullopt;
        }
    }
    const Point shift = Motion({to, angle - pose.angle})(pose.shift - from);
    pose = {
        {std::round(shift.x * 1e4) / 1e4, std::round(shift.y * 1e4) / 1e4}, angle, pose.mirrored};
    placement.pinned = false;
    return placement;
}

std::vector<Placement> carriedBy(const Job& job, const PlannedHide& planned, const Warp& warp) {
    std::vector<Placement> carried;
    for (const Placement& placement : planned.placements) {
        const std::optional<Placement> moved = carriedPose(job.list, placement, warp);
        if (moved && (!job.reach || job.reach->grown(mostBeyondReach)
                                        .contains(bounds(placedShape(job.list, *moved).outline)))) {
            carried.push_back(*moved);
        }
    }
    return carried;
}

/// The area of the parts that would be legal if each were alone on the hide.
double areaOnGoodLeather(const Job& job, std::vector<Placement> placements) {
    const FreeLeather leather(job);
    std::erase_if(placements, [&](const Placement& placement) { return !leather.fits(placement); });
    return placedArea(job.list, placements);
}

void dropThoseNowPinned(const CutList& list, std::vector<Placement>& carried,
                        const std::vector<Placement>& pinned) {
    for (const Placement& fixed : pinned) {
        const Polygon shape = placedShape(list, fixed);
        const Point inside = interiorPoint(shape);
        std::erase_if(carried, [&](const Placement& placement) {
            return contains(shape, centreOf(list, placement)) ||
                   contains(placedShape(list, placement), inside);
        });
    }
}

/// Each matched set by its pair's number, and each loose part by itself.
using SetName = std::pair<std::size_t, std::size_t>;

std::map<SetName, std::vector<Placement>> bySet(const CutList& list,
                                                const std::vector<Placement>& placements) {
    std::map<SetName, std::vector<Placement>> sets;
    for (std::size_t i = 0; i < placements.size(); ++i) {
        const Placement& placement = placements[i];
        const std::size_t set = list.setOf(placement.part, placement.pose.mirrored);
        sets[{set, list.sets()[set].isMatched() ? placement.pair : i}].push_back(placement);
    }
    return sets;
}

/// Only the sets that have come over whole, and no more than are wanted. Those nearest to the
/// remnant go, so that the free leather is at one end.
std::vector<Placement> wantedSets(const Job& job, const PlannedHide& planned,
                                  const std::vector<Placement>& carried,
                                  const std::vector<Placement>& pinned) {
    const CutList& list = job.list;
    const Point outward =
        best::RemnantTable::normal(best::RemnantTable(job.hide).bestCut(list, carried).way);
    const auto asPlanned = bySet(list, planned.placements);
    std::multimap<double, std::vector<Placement>> ranked;
    for (auto& [name, set] : bySet(list, carried)) {
        if (!list.sets()[name.first].isMatched() || set.size() == asPlanned.at(name).size()) {
            double along = -Box::endless;
            for (const Placement& placement : set) {
                along = std::max(along, dot(centreOf(list, placement), outward));
            }
            ranked.emplace(along, std::move(set));
        }
    }
    // A pinned part keeps the places in the order for the rest of its set.
    const Tally fixed = tally(list, pinned);
    Tally left = list.wanted();
    for (const PartSet& set : list.sets()) {
        addSets(left, set, -set.begunIn(fixed));
    }
    std::vector<Placement> kept;
    for (const auto& [along, set] : ranked) {
        bool wanted = true;
        for (const Placement& placement : set) {
            wanted = --left[placement.part].of(placement.pose.mirrored) >= 0 && wanted;
        }
        if (wanted) {
            kept.insert(kept.end(), set.begin(), set.end());
        }
    }
    return kept;
}

}  // namespace

std::vector<Placement> carriedPoses(const Job& job, const PlannedHide& planned,
                                    const std::vector<Placement>& pinned) {
    std::vector<Alignment> ways = alignmentsOf(featuresOf(planned.hide), featuresOf(job.hide));
    std::erase_if(ways, [](const Alignment& way) { return way.warp.mirrored(); });
    std::vector<Placement> carried;
    std::pair most{-1.0, -1.0};
    for (const Alignment& way : ways) {
        std::vector<Placement> moved = carriedBy(job, planned, way.warp);
        const std::pair merit{std::round(placedArea(job.list, moved)),
                              ways.size() > 1 ? areaOnGoodLeather(job, moved) : 0};
        if (merit > most) {
            most = merit;
            carried = std::move(moved);
        }
    }
    dropThoseNowPinned(job.list, carried, pinned);
    return carried.empty() ? carried : wantedSets(job, planned, carried, pinned);
}

}  // namespace ark::stock
