#include "core/toolpath/tool.h"

namespace ark {
namespace {

/// How far a hole's edge may lie from the circle of the punch that makes it.
constexpr double roundHoleTolerance = 0.05;

/// The punch with the least `misfit`, unless that is above `most`.
template <class Misfit>
ToolIndex closestPunch(const std::vector<Tool>& tools, double most, Misfit misfit) {
    ToolIndex best;
    most += 1e-9;
    for (std::size_t i = 0; i < tools.size(); ++i) {
        const double own = tools[i].kind == ToolKind::Punch ? misfit(tools[i]) : Box::endless;
        if (own < most) {
            most = own;
            best = static_cast<std::uint8_t>(i);
        }
    }
    return best;
}

}  // namespace

ToolIndex findPen(const std::vector<Tool>& tools) {
    const auto pen = std::ranges::find(tools, ToolKind::Pen, &Tool::kind);
    return pen == tools.end() ? ToolIndex() : static_cast<std::uint8_t>(pen - tools.begin());
}

std::uint8_t punchForMark(const std::vector<Tool>& tools, const Part& part, const Mark& mark) {
    const ToolIndex punch = closestPunch(tools, punchTolerance, [&](const Tool& tool) {
        return std::abs(tool.diameter - mark.diameter);
    });
    if (!punch) {
        throw InputError(coded("tool_punch_missing", part.id(), mark.diameter));
    }
    return *punch;
}

ToolIndex punchForHole(const std::vector<Tool>& tools, const Ring& hole) {
    if (std::ranges::none_of(tools, &Tool::makesHoles)) {
        return std::nullopt;
    }
    const Point centre = centroid(hole);
    const double nearest = distanceToEdge(hole, centre);
    double farthest = 0;
    for (const Point p : hole) {
        farthest = std::max(farthest, distance(p, centre));
    }
    return closestPunch(tools, roundHoleTolerance, [&](const Tool& tool) {
        const double radius = tool.diameter / 2;
        return tool.makesHoles ? std::max(farthest - radius, radius - nearest) : Box::endless;
    });
}

void checkPunches(const std::vector<Tool>& tools, const CutList& list) {
    for (std::size_t i = 0; i < list.parts().size(); ++i) {
        const Part& part = list.parts()[i];
        for (const Mark& mark : part.spec().marks) {
            if (mark.kind == MarkKind::Punch && list.wanted(i).total() > 0) {
                punchForMark(tools, part, mark);
            }
        }
    }
}

}  // namespace ark
