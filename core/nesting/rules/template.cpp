#include "core/nesting/rules/template.h"

#include "core/geometry/boolean.h"

namespace ark {
namespace {

constexpr double skin = 1e-6;

/// Moves every edge to its left by a depth far smaller than any feature.
Ring inset(const Ring& ring, double depth) {
    const auto inward = [](Point from, Point to) {
        return leftOf(to - from) / std::max(distance(from, to), 1e-12);
    };
    Ring inner(ring.size());
    Point before = inward(ring.back(), ring[0]);
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Point after = inward(ring[i], ring[i + 1 < ring.size() ? i + 1 : 0]);
        inner[i] = ring[i] + (before + after) * (depth / std::max(1 + dot(before, after), 1e-5));
        before = after;
    }
    return inner;
}

EdgeTree coreOf(Polygon shape, double depth) {
    shape.outline = inset(shape.outline, depth);
    for (Ring& hole : shape.holes) {
        hole = inset(hole, depth);
    }
    return EdgeTree(shape);
}

}  // namespace

Template::Template(const Job& job, std::size_t part, double angle, bool mirrored)
    : Template(job, {part, {{}, angle, mirrored}},
               placedShape(job.order, {part, {{}, angle, mirrored}})) {}

Template::Template(const Job& job, const Placement& turned, const Polygon& shape)
    : part_(turned.part),
      angle_(turned.pose.angle),
      mirrored_(turned.pose.mirrored),
      shape_(std::make_shared<const EdgeTree>(shape)),
      core_(coreOf(shape, skin)) {
    const Part& part = job.order.parts()[part_];
    const Motion turn(turned.pose);
    pole_ = turn(part.pole());
    for (const QualityNeed& need : part.needs()) {
        const auto tooPoor = [&](const QualityZone& zone) {
            return zone.quality < need.minQuality;
        };
        if (std::ranges::any_of(job.hide.zones(), tooPoor)) {
            const double depth = part.spec().zones.empty() ? skin : booleanGrid;
            needs_.push_back({need.minQuality, coreOf(turn(need.area), depth)});
        }
    }
}

}  // namespace ark
