#include "core/rules/template.h"

#include "core/geometry/boolean.h"
#include "core/geometry/offset.h"
#include "core/model/placed_shapes.h"

namespace ark {
namespace {

constexpr double skin = 1e-6;

}  // namespace

std::size_t Template::stepsToMake(const Part& part) {
    return 1000 + 40 * pointsOf(part);
}

Template::Template(const Job& job, std::size_t part, double angle, bool mirrored)
    : Template(job, {part, {{}, angle, mirrored}},
               placedShape(job.list, {part, {{}, angle, mirrored}})) {}

Template::Template(const Job& job, const Placement& turned, const Polygon& shape)
    : part_(turned.part),
      angle_(turned.pose.angle),
      mirrored_(turned.pose.mirrored),
      shape_(std::make_shared<const EdgeTree>(shape)),
      core_(mitred(shape, -skin)) {
    const Part& part = job.list.parts()[part_];
    const Motion turn(turned.pose);
    pole_ = turn(part.pole());
    for (const QualityNeed& need : part.needs()) {
        const auto tooPoor = [&](const QualityZone& zone) {
            return zone.quality < need.minQuality;
        };
        if (std::ranges::any_of(job.hide.zones(), tooPoor)) {
            const double depth = part.spec().zones.empty() ? skin : booleanGrid;
            needs_.push_back({need.minQuality, EdgeTree(mitred(turn(need.area), -depth))});
        }
    }
}

}  // namespace ark
