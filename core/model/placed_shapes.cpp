#include "core/model/placed_shapes.h"

namespace ark {

std::vector<PlacedTree> placedTrees(const CutList& list, const std::vector<Placement>& placements) {
    std::vector<std::shared_ptr<const EdgeTree>> trees(list.parts().size());
    std::vector<PlacedTree> placed;
    placed.reserve(placements.size());
    for (const Placement& placement : placements) {
        std::shared_ptr<const EdgeTree>& tree = trees.at(placement.part);
        if (!tree) {
            tree = std::make_shared<EdgeTree>(list.parts()[placement.part].shape());
        }
        placed.emplace_back(tree, placement.pose);
    }
    return placed;
}

Ring placedHull(const CutList& list, const std::vector<Placement>& placements) {
    constexpr std::size_t cornersAtOnce = 200'000;
    std::vector<Ring> hulls(list.parts().size());
    std::vector<Point> corners;
    std::size_t kept = 0;
    for (const Placement& placement : placements) {
        Ring& hull = hulls.at(placement.part);
        if (hull.empty()) {
            hull = convexHull(list.parts()[placement.part].shape().outline);
        }
        std::ranges::transform(hull, std::back_inserter(corners), Motion(placement.pose));
        if (corners.size() > kept + cornersAtOnce) {
            corners = convexHull(std::move(corners));
            kept = corners.size();
        }
    }
    return convexHull(std::move(corners));
}

std::size_t pointsOf(const Part& part) {
    std::size_t points = part.shape().outline.size();
    for (const Ring& hole : part.shape().holes) {
        points += hole.size();
    }
    for (const Mark& mark : part.spec().marks) {
        points += mark.path.size();
    }
    return points;
}

std::size_t placedPoints(const CutList& list, const std::vector<Placement>& placements) {
    const Tally placed = tally(list, placements);
    std::size_t points = 0;
    for (std::size_t part = 0; part < placed.size(); ++part) {
        points += pointsOf(list.parts()[part]) * placed[part].total();
    }
    return points;
}

}  // namespace ark
