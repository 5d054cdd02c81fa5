#include "core/rules/free_leather.h"

#include "core/model/placed_shapes.h"
#include "core/rules/angle_rule.h"

namespace ark {
namespace {

constexpr double contact = 1e-9;

bool collide(const EdgeTree& fixed, const EdgeTree& core, Point shift, double clearance) {
    return fixed.comesWithin(core, shift, std::max(clearance, contact)) ||
           fixed.contains(core.corner() + shift) || core.contains(fixed.corner() - shift);
}

std::shared_ptr<const EdgeTree> treeOf(const Ring& ring) {
    return std::make_shared<const EdgeTree>(Polygon{ring, {}});
}

}  // namespace

FreeLeather::FreeLeather(const Job& job)
    : job_(&job),
      clearance_(job.list),
      regions_(job),
      outline_(treeOf(job.hide.outline())),
      grid_(job.hide.bounds(), 100) {
    std::ranges::transform(job.list.parts(), std::back_inserter(points_), pointsOf);
    for (const Ring& defect : job.hide.defects()) {
        add({treeOf(defect), {}, clearance_.defectMargin, std::nullopt}, bounds(defect));
    }
    for (const QualityZone& zone : job.hide.zones()) {
        add({treeOf(zone.outline), {}, 0, zone.quality}, bounds(zone.outline));
    }
}

void FreeLeather::add(Obstacle obstacle, const Box& bounds) {
    grid_.insert(obstacles_.size(), bounds.shifted(obstacle.shift).grown(obstacle.clearance));
    obstacles_.push_back(std::move(obstacle));
}

void FreeLeather::addPart(const Placement& placement, const Box& bounds) {
    const auto turnOf = [](const Placement& p) {
        return std::tuple(p.part, p.pose.angle, p.pose.mirrored);
    };
    const bool alike = !placements_.empty() && turnOf(placements_.back()) == turnOf(placement);
    add({nullptr, placement.pose.shift, gapOf(placement.part), std::nullopt,
         alike ? obstacles_.back().firstAlike : placements_.size()},
        bounds);
    placements_.push_back(placement);
}

std::shared_ptr<const EdgeTree> FreeLeather::turnedShape(
    std::size_t placement, std::shared_ptr<const EdgeTree> known) const {
    const Placement& placed = placements_[placement];
    return turned_.get(placement, points_[placed.part], [&] {
        const Placement unshifted{placed.part, {{}, placed.pose.angle, placed.pose.mirrored}};
        return known ? known : std::make_shared<const EdgeTree>(placedShape(job_->list, unshifted));
    });
}

bool FreeLeather::blocks(const Obstacle& obstacle, const Template& piece, Point shift) const {
    const Point offset = shift - obstacle.shift;
    if (!obstacle.quality) {
        return obstacle.shape ? collide(*obstacle.shape, piece.core(), offset, obstacle.clearance)
                              : collide(*turnedShape(obstacle.firstAlike), piece.core(), offset,
                                        std::max(obstacle.clearance, gapOf(piece.part())));
    }
    return std::ranges::any_of(piece.needs(), [&](const Template::Need& need) {
        return *obstacle.quality < need.minQuality &&
               collide(*obstacle.shape, need.core, offset, 0);
    });
}

bool FreeLeather::fits(const Template& piece, Point shift) const {
    const Box box = piece.core().bounds().shifted(shift);
    if ((job_->reach && !job_->reach->contains(box)) ||
        !regions_.allows(piece.part(), piece.at(shift).pose)) {
        return false;
    }
    bool blocked = false;
    // An obstacle is filed with its own gap, and this part's may be wider.
    grid_.forEachNear(
        job_->list.orders().size() > 1 ? box.grown(gapOf(piece.part())) : box,
        [&](std::uint32_t id) { blocked = blocked || blocks(obstacles_[id], piece, shift); });
    return !blocked &&
           !outline_->comesWithin(piece.core(), shift, std::max(clearance_.margin, contact)) &&
           outline_->contains(piece.core().corner() + shift) &&
           suitsZone(job_->hide, job_->list.parts()[piece.part()], piece.mirrored(), piece.angle(),
                     piece.pole() + shift);
}

bool FreeLeather::fits(const Placement& placement) const {
    const Pose& pose = placement.pose;
    return fits(Template(*job_, placement.part, pose.angle, pose.mirrored), pose.shift);
}

void FreeLeather::place(const Template& piece, Point shift) {
    addPart(piece.at(shift), piece.bounds());
    turnedShape(obstacles_.back().firstAlike, piece.shape());
}

void FreeLeather::place(const Placement& placement) {
    const Motion turn({{}, placement.pose.angle, placement.pose.mirrored});
    addPart(placement, bounds(turn(job_->list.parts().at(placement.part).shape().outline)));
}

}  // namespace ark
