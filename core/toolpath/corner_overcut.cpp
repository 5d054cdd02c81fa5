#include "core/toolpath/corner_overcut.h"

#include "core/model/placed_shapes.h"

namespace ark {

namespace {

bool isNearEdge(const EdgeTree& shape, Point p, double limit) {
    bool near = false;
    shape.forEachNear(Box{p, p}.grown(limit), [&](const Segment& edge) {
        near = near || squaredDistance(edge, p) < limit * limit;
    });
    return near;
}

}  // namespace

CornerOvercut::CornerOvercut(const Job& job, const std::vector<Placement>& placements,
                             double length, const Box& reach)
    : length_(length),
      reach_(reach),
      outline_(Polygon{job.hide.outline(), {}}),
      shapes_(placedTrees(job.list, placements)),
      grid_(job.hide.bounds(), 100) {
    margins_.reserve(placements.size());
    for (const Placement& placement : placements) {
        margins_.push_back(job.list.orderOf(placement.part).defectMargin());
    }
    for (const Ring& defect : job.hide.defects()) {
        shapes_.emplace_back(Polygon{defect, {}});
    }
    for (std::uint32_t i = 0; i < shapes_.size(); ++i) {
        grid_.insert(i,
                     shapes_[i].bounds().grown(i < margins_.size() ? 0 : job.list.defectMargin()));
    }
}

CornerOvercut::Obstacle CornerOvercut::obstacleAt(std::size_t cut, Point tip) const {
    // A cut along an edge is not in the part, though it has been thinned.
    constexpr double onEdge = 0.02;
    Obstacle found = Obstacle::None;
    grid_.forEachNear({tip, tip}, [&](std::uint32_t other) {
        const EdgeTree& shape = shapes_[other].own();
        const Point own = shapes_[other].toOwn(tip);
        if ((shape.contains(own) && !isNearEdge(shape, own, onEdge)) ||
            (other >= margins_.size() && isNearEdge(shape, own, margins_[cut]))) {
            found = std::max(found, other == cut ? Obstacle::OwnPartOrEdge : Obstacle::Neighbour);
        }
    });
    return found == Obstacle::None && !(reach_.contains(tip) && outline_.contains(tip))
               ? Obstacle::OwnPartOrEdge
               : found;
}

std::pair<Point, CornerOvercut::Obstacle> CornerOvercut::runOn(std::size_t cut, Point from,
                                                               Point way) const {
    constexpr double longestStep = 0.1;
    const auto steps = static_cast<int>(std::ceil(length_ / longestStep));
    const auto after = [&](int step) { return from + way * (length_ * step / steps); };
    for (int step = 1; step <= steps; ++step) {
        if (const Obstacle obstacle = obstacleAt(cut, after(step)); obstacle != Obstacle::None) {
            // The last step that was free may have touched it.
            return {after(std::max(0, step - 2)), obstacle};
        }
    }
    return {after(steps), Obstacle::None};
}

std::size_t CornerOvercut::lengthen(PartPath& part) const {
    std::vector<Move>& moves = part.moves;
    std::size_t shortened = 0;
    // A stroke begins with a Travel and a Plunge to one place, and ends with a Cut and a Lift.
    const auto push = [&](std::size_t second, double turn) {
        const auto [end, obstacle] =
            runOn(part.placement, moves[second].to, direction(moves[second].heading + turn));
        moves[second - 1].to = moves[second].to = end;
        shortened += obstacle == Obstacle::Neighbour ? 1 : 0;
    };
    bool cutting = false;
    for (std::size_t i = 1; i < moves.size(); ++i) {
        if (moves[i].action == Action::Plunge && !moves[i].tool &&
            moves.at(i + 1).action == Action::Cut) {
            cutting = true;
            push(i, 180);
        } else if (moves[i].action == Action::Lift && std::exchange(cutting, false)) {
            push(i, 0);
        }
    }
    return shortened;
}

}  // namespace ark
