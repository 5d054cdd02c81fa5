#include "core/model/repair.h"

#include <fmt/core.h>

#include "core/geometry/untangle.h"
#include "core/model/limits.h"

namespace ark {
namespace {

constexpr double scratchHalfWidth = 0.02;
constexpr double mostOutlineLoss = 0.02;  // share of the area that a crossing may cost a hide
constexpr double largestSpeck = 0.5;      // mm2 of a loop that may be dropped from a part

Untangled checkedUntangle(const Ring& ring, const Message& name) {
    if (ring.empty()) {
        throw InputError(coded("ring_empty", name));
    }
    for (std::size_t i = 0; i < ring.size(); ++i) {
        if (!Box{{}, {}}.grown(limits::coordinate).contains(ring[i])) {
            checkPoint(ring[i], joined({name, fmt::format("[{}]", i)}));
        }
    }
    const Box box = bounds(ring);
    if (std::max(box.width(), box.height()) > limits::size) {
        throw InputError(coded("ring_too_large", name, box.width(), box.height(), limits::size));
    }
    std::optional<Untangled> untangled = untangle(ring);
    if (!untangled) {
        throw InputError(coded("ring_too_tangled", name, describe(ring[0])));
    }
    return std::move(*untangled);
}

void requireArea(const Untangled& pieces, const Ring& ring, const Message& name) {
    if (pieces.loops.empty()) {
        throw InputError(coded("ring_without_area", name, describe(ring[0])));
    }
}

/// Where a loop hangs on the largest one. Whichever of the two was cut off starts there.
Point knotOf(const Untangled& pieces, std::size_t loop) {
    const Ring& main = pieces.loops[0];
    const Ring& other = pieces.loops[loop];
    return distanceToEdge(main, other[0]) <= distanceToEdge(other, main[0]) ? other[0] : main[0];
}

void noteRepair(const Untangled& pieces, const Message& name, Messages& warnings) {
    if (pieces.knot) {
        warnings.push_back(coded("ring_repaired", name, describe(*pieces.knot)));
    }
}

Ring scratch(const Segment& line) {
    const double size = distance(line.from, line.to);
    const Point along = (size > 0 ? (line.to - line.from) / size : Point{1, 0}) * scratchHalfWidth;
    const Point across = leftOf(along);
    return {line.from - along - across, line.to + along - across, line.to + along + across,
            line.from - along + across};
}

bool reachesInto(const Ring& outline, const Segment& edge) {
    return contains(outline, (edge.from + edge.to) / 2);
}

}  // namespace

Ring repairOutline(const Ring& ring, const Message& name, std::vector<Ring>& defects,
                   Messages& warnings) {
    const Untangled pieces = checkedUntangle(ring, name);
    requireArea(pieces, ring, name);
    const Ring& main = pieces.loops[0];
    const double mainArea = signedArea(main);
    double lost = 0;
    for (std::size_t i = 1; i < pieces.loops.size(); ++i) {
        const Ring& loop = pieces.loops[i];
        bool inside = false;
        forEachEdge(loop, [&](const Segment& e) { inside = inside || reachesInto(main, e); });
        // A loop drawn backwards inside the hide is a hole, and so no loss.
        const bool hole = inside && signedArea(loop) * mainArea < 0;
        lost += hole ? 0 : std::abs(signedArea(loop));
        if (lost > mostOutlineLoss * std::abs(mainArea)) {
            throw InputError(coded("ring_crossed_widely", name, describe(knotOf(pieces, i))));
        }
        if (inside) {
            defects.push_back(counterClockwise(loop));
        }
    }
    for (const Segment& whisker : pieces.whiskers) {
        if (reachesInto(main, whisker)) {
            defects.push_back(scratch(whisker));
        }
    }
    noteRepair(pieces, name, warnings);
    return counterClockwise(main);
}

std::vector<Ring> repairBlemish(const Ring& ring, const Message& name, Messages& warnings) {
    const Untangled pieces = checkedUntangle(ring, name);
    std::vector<Ring> rings;
    for (const Ring& loop : pieces.loops) {
        rings.push_back(counterClockwise(loop));
    }
    for (const Segment& whisker : pieces.whiskers) {
        rings.push_back(scratch(whisker));
    }
    noteRepair(pieces, name, warnings);
    return rings;
}

Ring repairShape(const Ring& ring, const Message& name, Messages& warnings) {
    const Untangled pieces = checkedUntangle(ring, name);
    requireArea(pieces, ring, name);
    if (pieces.loops.size() > 1 && std::abs(signedArea(pieces.loops[1])) > largestSpeck) {
        throw InputError(coded("ring_crossed", name, describe(knotOf(pieces, 1))));
    }
    noteRepair(pieces, name, warnings);
    return counterClockwise(pieces.loops[0]);
}

}  // namespace ark
