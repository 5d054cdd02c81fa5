#include "core/pattern/fill_rule.h"

#include <algorithm>

#include "core/geometry/boolean.h"
#include "core/model/limits.h"
#include "core/pattern/loops.h"

namespace ark {
namespace {

struct Winding {
    std::size_t path = 0;
    Box box;
    double area = 0;
    /// Made when it is first needed.
    Ring ring = {};
    int turns = 0;
    /// The innermost area that it bounds or lies in.
    std::optional<std::size_t> within = std::nullopt;
};

/// By a few of the inner one's vertices.
bool windsRound(Winding& outer, const Winding& inner, const std::vector<Path>& paths,
                Budget& budget) {
    constexpr std::size_t probes = 8;
    if (!outer.box.grown(0.02).contains(inner.box) ||
        std::abs(inner.area) > 0.999 * std::abs(outer.area)) {
        return false;
    }
    if (outer.ring.empty()) {
        outer.ring = flattenedPath(paths[outer.path], flatteningSagitta, budget);
    }
    const Path& path = paths[inner.path];
    for (std::size_t i = 0; i < path.size(); i += 1 + path.size() / probes) {
        budget.steps(outer.ring.size());
        if (!contains(outer.ring, path[i].to) && distanceToEdge(outer.ring, path[i].to) > 0.05) {
            return false;
        }
    }
    return true;
}

/// Cuts it through a hole, and the pieces in turn. They overlap a little, so no crack is left.
void cutOpen(const Polygon& polygon, std::vector<Path>& pieces, std::size_t depth, Budget& budget) {
    if (polygon.holes.empty() || depth == Budget::deepestNesting) {
        pieces.push_back(toContour(polygon.outline));
        lineTo(pieces.back(), polygon.outline.front());
        return;
    }
    forEachEdge(polygon, [&](const Segment&) { budget.steps(3000); });
    const Box hole = bounds(polygon.holes[polygon.holes.size() / 2]);
    const double overlap = std::min(0.01, hole.width() / 4);
    Box left = bounds(polygon.outline).grown(1);
    Box right = left;
    left.high.x = hole.centre().x + overlap;
    right.low.x = hole.centre().x - overlap;
    for (const Box& side : {left, right}) {
        for (const Polygon& piece : intersection({polygon}, {Polygon{toRing(side), {}}})) {
            cutOpen(piece, pieces, depth + 1, budget);
        }
    }
}

}  // namespace

std::vector<FilledArea> filledAreas(const std::vector<Path>& closed, FillRule rule,
                                    Budget& budget) {
    std::vector<Winding> rings(closed.size());
    for (std::size_t i = 0; i < closed.size(); ++i) {
        budget.steps(20 * closed[i].size());
        rings[i] = {i, contourBounds(closed[i]), contourArea(closed[i])};
    }
    std::ranges::stable_sort(rings, std::greater(),
                             [](const Winding& w) { return std::abs(w.area); });
    const auto isFilled = [&](int turns) {
        return (rule == FillRule::EvenOdd ? turns % 2 : turns) != 0;
    };

    std::vector<FilledArea> areas;
    for (std::size_t i = 0; i < rings.size(); ++i) {
        Winding& own = rings[i];
        budget.steps(i);
        int around = 0;
        for (std::size_t k = i; k-- > 0;) {
            if (windsRound(rings[k], own, closed, budget)) {
                around = rings[k].turns;
                own.within = rings[k].within;
                break;
            }
        }
        own.turns = around + (own.area < 0 ? -1 : 1);
        if (isFilled(own.turns) && !isFilled(around)) {
            own.within = areas.size();
            areas.push_back({own.path, {}});
        } else if (!isFilled(own.turns) && own.within) {
            areas[*own.within].holes.push_back(own.path);
        }
    }
    return areas;
}

std::vector<Path> withoutHoles(const std::vector<Path>& closed, const FilledArea& area,
                               Budget& budget) {
    const Path& outline = closed[area.outline];
    if (area.holes.empty() ||
        !Box{{}, {}}.grown(limits::coordinate - 2).contains(contourBounds(outline))) {
        return {outline};
    }
    const Loop outer = makeLoop({outline}, budget);
    std::vector<Polygon> holes;
    for (const std::size_t hole : area.holes) {
        if (Loop loop = makeLoop({closed[hole]}, budget); loop.fault.empty()) {
            budget.steps(1500 * loop.ring.size());
            holes.push_back({std::move(loop.ring), {}});
        }
    }
    if (!outer.fault.empty()) {
        return {outline};
    }
    std::vector<Path> pieces;
    for (const Polygon& piece : difference({Polygon{outer.ring, {}}}, holes)) {
        cutOpen(piece, pieces, 0, budget);
    }
    return pieces;
}

}  // namespace ark
