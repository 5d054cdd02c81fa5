#include "core/search/roll.h"

#include <fmt/core.h>

#include "core/model/checks.h"
#include "core/model/limits.h"
#include "core/rules/clearance.h"

namespace ark {
namespace {

Hide sheet(const std::string& id, double length, double width) {
    Messages none;
    return {{id, toRing(Box{{0, 0}, {length, width}})}, none};
}

}  // namespace

Hide rollFor(const CutList& list, double width) {
    checkRange(width, 1, limits::size / 2, coded("nesting_roll_width"));
    // Each part's box has room, at any angle, in a square as wide as its diagonal.
    double length = 2 * list.margin();
    for (std::size_t part = 0; part < list.parts().size(); ++part) {
        const Box box = bounds(list.parts()[part].shape().outline);
        const double side = distance(box.low, box.high) + list.gap();
        const double across = std::max(1.0, std::floor((width - 2 * list.margin()) / side));
        length += side * std::ceil(list.wanted(part).total() / across);
    }
    // The remnant is kept at the end of the longer side.
    return sheet(fmt::format("roll {}", width), std::clamp(length, 2 * width, limits::size), width);
}

Hide cutToLength(const Job& roll, const std::vector<Placement>& placements) {
    Box used;
    for (const Placement& placement : placements) {
        used.add(bounds(placedShape(roll.list, placement).outline));
    }
    if (used.empty()) {
        return roll.hide;
    }
    const double end = used.high.x + Clearance(roll.list).margin;
    Messages none;
    return sheet(roll.hide.id(), std::ceil(end * 100 - 1e-6) / 100, roll.hide.bounds().height())
        .withStretch(roll.hide.stretch(), none);
}

}  // namespace ark
