#include "core/toolpath/toolpath.h"

#include "core/model/checks.h"
#include "core/toolpath/cut_route.h"
#include "core/verify/verify.h"

namespace ark {
namespace {

/// From rest to rest, with a trapezoid of speed.
double runSeconds(double way, double feed, double acceleration) {
    const double speed = feed / 60;
    return way * acceleration > speed * speed ? way / speed + speed / acceleration
                                              : 2 * std::sqrt(way / acceleration);
}

}  // namespace

Toolpath planToolpath(const CutList& list, const std::vector<Placement>& placements,
                      const Knife& knife) {
    Toolpath toolpath;
    const CutRoute route(list, placements, knife,
                         [&](PartPath part) { toolpath.push_back(std::move(part)); });
    return toolpath;
}

Box knifeReachOf(const Box& table, const Knife& knife) {
    const Box travel = knife.gantry.reachWithin(table);
    return knife.kind == KnifeKind::Drag ? travel.grown(-knife.dragOffset) : travel;
}

Box reachOf(const Box& table, const Knife& knife) {
    Box reach = knifeReachOf(table, knife);
    for (const Tool& tool : knife.tools) {
        reach = reach.clippedTo(knife.gantry.reachWithin(table).shifted(tool.offset));
    }
    return reach;
}

void keepOnTable(PartPath& part, const Box& table) {
    const Box allowed = table.grown(verifyTolerance);
    for (Move& move : part.moves) {
        if (!allowed.contains(move.to)) {
            throw InputError(coded("toolpath_off_table", part.placement, describe(move.to)));
        }
        move.to = {std::clamp(move.to.x, table.low.x, table.high.x),
                   std::clamp(move.to.y, table.low.y, table.high.y)};
    }
}

std::vector<double> estimateSeconds(const Toolpath& toolpath, const Feeds& feeds,
                                    double strokeSeconds, Point here) {
    // A controller all but stops at a corner sharper than about 30 degrees.
    constexpr double smooth = 0.87;
    std::vector<double> seconds;
    for (const PartPath& part : toolpath) {
        double sum = 0;
        double run = 0;
        Point last;
        double lastLength = 0;
        ToolIndex tool;
        for (const Move& move : part.moves) {
            const Point step = move.to - here;
            const double way = length(step);
            if (move.action != Action::Cut || dot(step, last) < smooth * way * lastLength) {
                sum += runSeconds(run, feeds.of(tool).draw, feeds.acceleration);
                run = 0;
            }
            if (move.tool != tool) {
                tool = move.tool;
                sum += feeds.of(tool).changeSeconds;
            }
            if (move.action == Action::Cut) {
                run += way;
            } else if (move.action == Action::Travel) {
                sum += runSeconds(way, feeds.travel, feeds.acceleration);
            } else if (move.action == Action::Lift) {
                sum += tool ? feeds.of(tool).strokeSeconds : strokeSeconds;
            }
            last = step;
            lastLength = way;
            here = move.to;
        }
        seconds.push_back(sum);
    }
    return seconds;
}

}  // namespace ark
