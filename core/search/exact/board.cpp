#include "core/search/exact/board.h"

#include "core/rules/angle_rule.h"

namespace ark::exact {
namespace {

bool nearEdge(const Polygon& polygon, Point p) {
    bool near = false;
    forEachEdge(polygon, [&](const Segment& edge) {
        near = near || squaredDistance(edge, p) <= tolerance * tolerance;
    });
    return near;
}

/// Whether a vertex of `shape` lies deeper than the tolerance in `other`, or outside it.
bool vertexIntrudes(const Polygon& shape, const Polygon& other, const Box& box, bool outside) {
    bool found = false;
    forEachEdge(shape, [&](const Segment& edge) {
        found = found || ((box.contains(edge.from) && contains(other, edge.from)) != outside &&
                          !nearEdge(other, edge.from));
    });
    return found;
}

}  // namespace

Board::Board(const Job& job, const std::vector<Placement>& pinned, StepBudget& effort)
    : job_(job),
      effort_(effort),
      clearance_(job.list),
      regions_(job),
      outline_{{job.hide.outline(), {}}, job.hide.bounds(), clearance_.margin} {
    for (const Ring& defect : job.hide.defects()) {
        add({defect, {}}, clearance_.defectMargin);
    }
    for (const Placement& placement : pinned) {
        add(placedShape(job.list, placement), clearance_.gap);
    }
}

void Board::add(Polygon shape, double clearance) {
    const Box box = bounds(shape.outline);
    obstacles_.push_back({std::move(shape), box, clearance});
}

void Board::add(const Tile& tile, const Pose& pose) {
    add(Motion(pose)(tile.shape), clearance_.gap);
}

bool Board::edgesClash(const Polygon& shape, const Polygon& core, const Obstacle& obstacle,
                       bool outside) {
    const bool mayTouch = obstacle.clearance <= tolerance;
    const double least = mayTouch ? 1e-9 : obstacle.clearance - tolerance;
    bool clash = false;
    forEachEdge(mayTouch ? core : shape, [&](const Segment& ours) {
        const Box around = ours.bounds().grown(least);
        forEachEdge(obstacle.shape, [&](const Segment& theirs) {
            clash = clash || (around.meets(theirs.bounds()) &&
                              squaredDistance(ours, theirs) < least * least);
        });
    });
    effort_.spend(2 * vertexCount(shape) * vertexCount(obstacle.shape));
    // The core draws far back from a sharp tip, so the tips are tested too.
    return clash ||
           (mayTouch && (vertexIntrudes(shape, obstacle.shape, obstacle.box, outside) ||
                         vertexIntrudes(obstacle.shape, shape, bounds(shape.outline), false)));
}

bool Board::collides(const Polygon& shape, const Polygon& core, const Obstacle& obstacle) {
    return contains(obstacle.shape, core.outline[0]) || contains(core, obstacle.shape.outline[0]) ||
           edgesClash(shape, core, obstacle, false);
}

bool Board::meetsPoorLeather(const Part& part, const Pose& pose) {
    for (const QualityZone& zone : job_.hide.zones()) {
        for (const QualityNeed& need : part.needs()) {
            if (zone.quality < need.minQuality) {
                const Polygon area = Motion(pose)(need.area);
                if (collides(area, mitred(area, -tolerance),
                             {{zone.outline, {}}, bounds(zone.outline), 0})) {
                    return true;
                }
            }
        }
    }
    return false;
}

bool Board::fits(const Tile& tile, const Pose& pose) {
    const Motion move(pose);
    const Polygon shape = move(tile.shape);
    const Box box = bounds(shape.outline);
    effort_.spend(40 + obstacles_.size());
    if (!outline_.box.grown(tolerance - clearance_.margin).contains(box) ||
        (job_.reach && !job_.reach->grown(tolerance).contains(box))) {
        return false;
    }
    const Polygon core = move(tile.core);
    // The latest tiles are the likeliest to be in the way.
    if (std::any_of(obstacles_.rbegin(), obstacles_.rend(), [&](const Obstacle& obstacle) {
            return obstacle.box.grown(obstacle.clearance - tolerance / 2).meets(box) &&
                   collides(shape, core, obstacle);
        })) {
        return false;
    }
    const Part& part = job_.list.parts()[tile.want.part];
    const Pose whole{pose.shift, pose.angle, tile.want.mirrored};
    return contains(outline_.shape, core.outline[0]) && !edgesClash(shape, core, outline_, true) &&
           !meetsPoorLeather(part, whole) && regions_.allows(tile.want.part, whole) &&
           suitsZone(job_.hide, part, whole.mirrored, whole.angle, Motion(whole)(part.pole()));
}

}  // namespace ark::exact
