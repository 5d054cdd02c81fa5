#include "core/stock/leather_split.h"

#include <array>

#include "core/model/placed_shapes.h"

namespace ark {
namespace {

/// In the order in which they claim a spot.
enum Border { Outline, Defect, OtherPart };

struct Neighbour {
    PlacedTree tree;
    Border border;
};

/// Nothing for a point inside a part.
std::optional<Border> claimant(const std::vector<Neighbour>& neighbours, Point p, double reach) {
    const double farthest =
        2 * (neighbours[0].tree.bounds().width() + neighbours[0].tree.bounds().height());
    std::vector<std::pair<double, Border>> near;
    for (; near.size() < 2 && reach < 2 * farthest; reach *= 2) {
        near.clear();
        const Box window = Box{p, p}.grown(reach);
        for (const auto& [tree, border] : neighbours) {
            if (!tree.bounds().meets(window)) {
                continue;
            }
            const Point own = tree.toOwn(p);
            if (border == OtherPart && tree.own().bounds().contains(own) &&
                tree.own().contains(own)) {
                return std::nullopt;
            }
            double least = Box::endless;
            tree.own().forEachNear(Box{own, own}.grown(reach), [&](const Segment& edge) {
                least = std::min(least, squaredDistance(edge, own));
            });
            if (least <= reach * reach) {
                near.emplace_back(least, border);
            }
        }
    }
    std::ranges::sort(near);
    return near.size() < 2 ? Outline : std::min(near[0].second, near[1].second);
}

std::array<double, 3> wasteShares(const Job& job, const std::vector<Placement>& placements,
                                  const std::optional<Remnant>& remnant) {
    constexpr int samples = 20'000;
    // Steps by these fractions cover a box evenly, and never fall in with the rows of a layout.
    constexpr Point stride{0.7548776662466927, 0.5698402909980532};
    std::vector<Neighbour> neighbours{{PlacedTree(Polygon{job.hide.outline(), {}}), Outline}};
    for (const Ring& defect : job.hide.defects()) {
        neighbours.push_back({PlacedTree(Polygon{defect, {}}), Defect});
    }
    for (const PlacedTree& part : placedTrees(job.list, placements)) {
        neighbours.push_back({part, OtherPart});
    }
    const EdgeTree usable(job.hide.usable());
    const std::optional<EdgeTree> kept =
        remnant ? std::optional(EdgeTree(remnant->shape)) : std::nullopt;
    const Box& box = job.hide.bounds();
    std::array<double, 3> counts{};
    for (int i = 1; i <= samples; ++i) {
        const Point p = box.low + Point{box.width() * std::fmod(i * stride.x, 1.0),
                                        box.height() * std::fmod(i * stride.y, 1.0)};
        if (usable.contains(p) && !(kept && kept->contains(p))) {
            if (const auto border = claimant(neighbours, p, box.width() / 50)) {
                ++counts.at(*border);
            }
        }
    }
    const double all = counts[Outline] + counts[Defect] + counts[OtherPart];
    return all > 0
               ? std::array{counts[Outline] / all, counts[Defect] / all, counts[OtherPart] / all}
               : std::array{0.0, 0.0, 1.0};
}

}  // namespace

LeatherSplit splitLeather(const Job& job, const std::vector<Placement>& placements,
                          const std::optional<Remnant>& remnant) {
    const double usable = job.hide.usableArea();
    LeatherSplit split{.parts = placedArea(job.list, placements),
                       .defects = std::max(0.0, signedArea(job.hide.outline()) - usable),
                       .remnant = remnant ? remnant->area : 0};
    const double waste = std::max(0.0, usable - split.parts - split.remnant);
    const std::array<double, 3> shares = wasteShares(job, placements, remnant);
    split.edge = waste * shares[Outline];
    split.defects += waste * shares[Defect];
    split.between = waste * shares[OtherPart];
    return split;
}

std::optional<double> areaOfPair(const CutList& list) {
    double area = 0;
    for (std::size_t part = 0; part < list.parts().size(); ++part) {
        area += list.parts()[part].area() * list.ordered()[part].total();
    }
    double pairs = 0;
    for (const PartSet& kit : list.kits()) {
        pairs += kit.completeIn(list.ordered());
    }
    return pairs > 0 ? std::optional(area / pairs) : std::nullopt;
}

}  // namespace ark
