#include "core/editing/editing.h"

#include "core/geometry/contact.h"
#include "core/model/part_name.h"
#include "core/rules/angle_rule.h"
#include "core/rules/clearance.h"
#include "core/rules/matching.h"
#include "core/rules/template.h"
#include "core/rules/whole_in_regions.h"

namespace ark {
namespace {

using Verdict = std::optional<Objection>;

Objection objection(Rule rule, const Message& reason, std::optional<std::size_t> other = {}) {
    return {rule, reason, other};
}

/// The candidate, ready to be held against one thing after another.
struct Held {
    Template piece;
    Point shift;
    Clearance clearance;

    bool mayMeet(const Ring& ring, double within) const {
        return bounds(ring).grown(within).meets(piece.bounds().shifted(shift));
    }
    bool meets(const Polygon& shape, double within) const {
        return mayMeet(shape.outline, within) &&
               tooClose(EdgeTree(shape), piece.core(), shift, within);
    }
};

Verdict judgeLeather(const Job& job, const Held& held) {
    const EdgeTree& core = held.piece.core();
    const Order& order = job.list.orderOf(held.piece.part());
    const double sagitta = held.clearance.margin - job.list.margin();
    const EdgeTree outline(Polygon{job.hide.outline(), {}});
    if (!outline.contains(core.corner() + held.shift) ||
        outline.comesWithin(core, held.shift, 1e-9)) {
        return objection(Rule::Leather, coded("objection_off_hide"));
    }
    const auto meetsDefect = [&](double within) {
        return std::ranges::any_of(job.hide.defects(), [&](const Ring& defect) {
            return held.meets({defect, {}}, within);
        });
    };
    if (meetsDefect(0)) {
        return objection(Rule::Leather, coded("objection_on_defect"));
    }
    const bool nearEdge = outline.comesWithin(core, held.shift, order.margin() + sagitta);
    if (nearEdge || meetsDefect(order.defectMargin() + sagitta)) {
        return objection(Rule::Margin, nearEdge
                                           ? coded("objection_near_edge", order.margin())
                                           : coded("objection_near_defect", order.defectMargin()));
    }
    if (job.reach && !job.reach->contains(core.bounds().shifted(held.shift))) {
        return objection(Rule::Reach, coded("objection_out_of_reach"));
    }
    for (const QualityZone& zone : job.hide.zones()) {
        for (const Template::Need& need : held.piece.needs()) {
            if (zone.quality < need.minQuality && held.mayMeet(zone.outline, 0) &&
                tooClose(EdgeTree(Polygon{zone.outline, {}}), need.core, held.shift, 0)) {
                return objection(Rule::Quality, coded("objection_poor_leather", zone.quality));
            }
        }
    }
    return std::nullopt;
}

Verdict judgeNeighbours(const Job& job, const Held& held, const std::vector<Placement>& placements,
                        std::optional<std::size_t> replaces) {
    Verdict verdict;
    for (std::size_t i = 0; i < placements.size(); ++i) {
        const Polygon other = placedShape(job.list, placements[i]);
        const double gap = job.list.gapBetween(held.piece.part(), placements[i].part);
        if (i == replaces || !held.meets(other, gap + (held.clearance.gap - job.list.gap()))) {
            continue;
        }
        const std::string name = partName(job.list, placements[i].part);
        if (held.meets(other, 0)) {
            return objection(Rule::Overlap, coded("objection_overlap", name), i);
        }
        verdict = objection(Rule::Gap, coded("objection_near_part", gap, name), i);
    }
    return verdict;
}

Verdict judgeAngle(const Job& job, const Placement& candidate) {
    const Part& part = job.list.parts()[candidate.part];
    const Pose& pose = candidate.pose;
    if (!isListedAngle(part, pose.angle)) {
        return objection(Rule::Angle, coded("objection_angle", pose.angle));
    }
    const Point pole = poleOf(job.list, candidate);
    const std::vector<std::string>& regions = part.spec().regions;
    if (suitsZone(job.hide, part, pose.mirrored, pose.angle, pole)) {
        if (part.spec().wholeInRegions && !WholeInRegions(job).allows(candidate.part, pose)) {
            return objection(Rule::Regions,
                             coded("objection_leaves_regions", commaSeparated(regions)));
        }
        return std::nullopt;
    }
    const auto isOwnRegion = [&](const StretchZone& zone) {
        return std::ranges::count(regions, zone.name) > 0 && contains(zone.outline, pole);
    };
    if (!regions.empty() && std::ranges::none_of(job.hide.stretch(), isOwnRegion)) {
        return objection(Rule::Regions,
                         coded("objection_pole_outside_regions", commaSeparated(regions)));
    }
    const StretchZone* zone = zoneAt(job.hide, pole);
    if (zone == nullptr) {
        return objection(Rule::Stretch, coded("objection_pole_on_rim"));
    }
    if (zone->barsGrain()) {
        return objection(Rule::Stretch, coded("objection_no_grain_here"));
    }
    return objection(
        Rule::Stretch,
        coded("objection_grain", std::abs(grainError(part, pose.mirrored, pose.angle, *zone)),
              grainTolerance(part, *zone)));
}

Verdict judgeQuantity(const CutList& list, const std::vector<Placement>& placements,
                      const Placement& candidate, std::optional<std::size_t> replaces) {
    int others = 0;
    for (std::size_t i = 0; i < placements.size(); ++i) {
        const bool same = placements[i].part == candidate.part &&
                          placements[i].pose.mirrored == candidate.pose.mirrored;
        others += same && i != replaces ? 1 : 0;
    }
    if (others < list.wanted(candidate.part).of(candidate.pose.mirrored)) {
        return std::nullopt;
    }
    return objection(Rule::Quantity, coded("objection_surplus"));
}

/// Any copy of the other hand will do, as long as all still pair off.
Verdict judgeMate(const CutList& list, std::vector<Placement> placements,
                  const Placement& candidate, std::size_t replaces) {
    const std::optional<double> reach = list.mateWithin(candidate.part);
    if (!reach) {
        return std::nullopt;
    }
    std::optional<std::size_t> own;
    for (const std::size_t i : setAround(list, placements, replaces)) {
        if (placements[i].part == candidate.part &&
            placements[i].pose.mirrored != candidate.pose.mirrored) {
            own = i;
        }
    }
    placements[replaces] = candidate;
    const std::vector<std::optional<std::size_t>> mates = matesOf(list, placements);
    for (std::size_t i = 0; i < placements.size(); ++i) {
        if (placements[i].part == candidate.part && !mates[i]) {
            return objection(Rule::Mate, coded("objection_far_from_mate", *reach), own);
        }
    }
    return std::nullopt;
}

Placement withPoleAt(const CutList& list, Placement placement, Point pole) {
    placement.pose.shift = placement.pose.shift + (pole - poleOf(list, placement));
    return placement;
}

}  // namespace

std::optional<Objection> judge(const Job& job, const std::vector<Placement>& placements,
                               const Placement& candidate, std::optional<std::size_t> replaces) {
    const Pose& pose = candidate.pose;
    if (!std::isfinite(pose.shift.x + pose.shift.y + pose.angle)) {
        return objection(Rule::Leather, coded("objection_no_place"));
    }
    const Held held{Template(job, candidate.part, pose.angle, pose.mirrored), pose.shift,
                    Clearance(job.list)};
    Verdict verdict = judgeLeather(job, held);
    verdict = verdict ? verdict : judgeNeighbours(job, held, placements, replaces);
    verdict = verdict ? verdict : judgeAngle(job, candidate);
    if (!verdict && replaces) {
        verdict = judgeMate(job.list, placements, candidate, *replaces);
    }
    return verdict ? verdict : judgeQuantity(job.list, placements, candidate, replaces);
}

Placement turnedAboutPole(const CutList& list, const Placement& placement, double angle) {
    Placement turned = placement;
    turned.pose.angle = normalAngle(angle);
    return withPoleAt(list, turned, poleOf(list, placement));
}

Placement draggedTo(const Job& job, const Placement& placement, Point pole) {
    const Part& part = job.list.parts().at(placement.part);
    Placement moved = placement;
    Pose& pose = moved.pose;
    const StretchZone* zone = zoneAt(job.hide, pole);
    if (zone != nullptr && !suitsZone(job.hide, part, pose.mirrored, pose.angle, pole) &&
        std::abs(grainError(part, pose.mirrored, pose.angle, *zone)) >
            grainTolerance(part, *zone)) {
        pose.angle = alignedAngle(part, pose.mirrored, *zone, pose.angle);
    }
    return withPoleAt(job.list, moved, pole);
}

std::optional<std::size_t> placementAt(const CutList& list,
                                       const std::vector<Placement>& placements, Point p) {
    for (std::size_t i = placements.size(); i-- > 0;) {
        if (contains(placedShape(list, placements[i]), p)) {
            return i;
        }
    }
    return std::nullopt;
}

}  // namespace ark
