#include "core/pattern/shared_edges.h"

#include "core/model/checks.h"
#include "core/pattern/chain.h"
#include "core/pattern/figures.h"
#include "core/pattern/junctions.h"

namespace ark {
namespace {

constexpr double smallestCell = 100;  // mm2; less is a notch or a tick
constexpr double shortestEdge = 10;   // mm

class Splitter {
public:
    explicit Splitter(LoopTree& tree) : tree_(tree), budget_(tree.intake().budget) {}

    void run() {
        for (std::size_t i = 0; i < tree_.size() && tree_[i].area > smallestCell; ++i) {
            if (!tree_.isGone(i) && tree_[i].stroke.role == Role::Cut && tree_[i].fault.empty() &&
                !tree_.parentOf(i)) {
                split(i);
            }
        }
    }

private:
    bool touches(const Loop& loop, Point p) const {
        if (!loop.box.grown(sameEnd).contains(p)) {
            return false;
        }
        budget_.steps(2 * loop.ring.size());
        return distanceToEdge(loop.ring, p) <= 3 * sameEnd;
    }

    /// A plotter rounds to its grid, so a line ends only near the neighbour's edge.
    void snapEndsTo(const Loop& loop) {
        budget_.steps(2 * tree_.marks().size());
        for (Stroke& mark : tree_.marks()) {
            for (Point* const end : {&mark.path.front().to, &mark.path.back().to}) {
                if (mark.role == Role::Cut && mark.path.size() > 2 &&
                    loop.box.grown(widestHair).contains(*end)) {
                    budget_.steps(4 * loop.ring.size());
                    const Point nearest = nearestOnEdge(loop.ring, *end);
                    *end = distance(nearest, *end) <= widestHair ? nearest : *end;
                }
            }
        }
    }

    /// The open lines that are drawn like the outline and may bound a part beside it. A line
    /// across an outline that was drawn in one piece is a fold.
    std::vector<Stroke> edgesAt(const Loop& loop) const {
        const Look& look = loop.stroke.look;
        std::vector<Stroke> edges;
        int contacts = 0;
        budget_.steps(5 * tree_.marks().size());
        for (const Stroke& mark : tree_.marks()) {
            if (mark.role != Role::Cut || mark.look.layer != look.layer ||
                mark.look.colour != look.colour) {
                continue;
            }
            const Point from = mark.path.front().to;
            const Point to = mark.path.back().to;
            if ((!loop.box.grown(sameEnd).contains(from) &&
                 !loop.box.grown(sameEnd).contains(to)) ||
                distance(from, to) <= shortestEdge) {
                continue;
            }
            const int met = (touches(loop, from) ? 1 : 0) + (touches(loop, to) ? 1 : 0);
            if (loop.stroke.joined ||
                (met == 2 &&
                 clip(flattenedPath(mark.path, 0.5, budget_), loop.ring, budget_).inside < 1)) {
                contacts += met;
                edges.push_back(mark);
            }
        }
        return contacts >= 2 ? edges : std::vector<Stroke>();
    }

    void split(std::size_t i) {
        const Loop& whole = tree_[i];
        snapEndsTo(whole);
        const std::vector<Stroke> edges = edgesAt(whole);
        if (edges.empty()) {
            return;
        }
        // A part in the midst of others has been taken for a hole.
        std::vector<std::size_t> loops{i};
        for (const std::size_t k : tree_.childrenOf(i)) {
            budget_.steps(5 * edges.size());
            if (tree_[k].stroke.joined && std::ranges::any_of(edges, [&](const Stroke& e) {
                    return std::ranges::any_of(
                        e.path, [&](const Vertex& v) { return touches(tree_[k], v.to); });
                })) {
                loops.push_back(k);
            }
        }
        // Line by line, since an edge may meet a loop at a corner.
        std::vector<Stroke> lines;
        for (Stroke edge : edges) {
            const Path path = std::move(edge.path);
            budget_.steps(500 * path.size());
            for (std::size_t k = 1; k < path.size(); ++k) {
                edge.path = {{path[k - 1].to, std::nullopt}, path[k]};
                lines.push_back(edge);
            }
        }
        for (const std::size_t k : loops) {
            lines.push_back(tree_[k].stroke);
        }
        std::vector<Loop> cells;
        for (Stroke& cell : cellsOf(splitAtEnds(std::move(lines), budget_), budget_)) {
            cells.push_back(makeLoop(std::move(cell), budget_));
        }
        if (cells.size() < 2 || std::ranges::any_of(cells, [](const Loop& c) {
                return !c.fault.empty() || c.area < smallestCell;
            })) {
            return;
        }
        const auto isBorder = [&](const Stroke& mark) {
            return mark.role == Role::Cut && std::ranges::any_of(cells, [&](const Loop& cell) {
                       return liesAlong(mark, cell, budget_);
                   });
        };
        const bool doubled =
            !whole.stroke.doubled &&
            std::ranges::all_of(edges, [&](const Stroke& e) { return e.doubled || !isBorder(e); });
        const auto named =
            std::ranges::count_if(cells, [&](const Loop& c) { return tree_.holdsName(c); });
        const bool apart = doubled || named == std::ssize(cells);
        const Point middle = contourBounds(edges[0].path).centre();
        if (tree_.intake().guess(
                Guess::Shared, apart ? Role::Cut : Role::Line, edges[0].line,
                coded("guess_shared", describe(edges[0].path[0].to),
                      apart ? coded("guess_as_shared_edges") : coded("guess_as_inner_lines")),
                apart ? "draw" : "cut", doubtfulIf(!apart && named != 1, middle)) != Role::Cut) {
            return;
        }
        std::erase_if(tree_.marks(), isBorder);
        for (const std::size_t k : loops) {
            tree_.remove(k);
        }
        for (Loop& cell : cells) {
            tree_.add(std::move(cell));
        }
    }

    LoopTree& tree_;
    Budget& budget_;
};

}  // namespace

void splitAtSharedEdges(LoopTree& tree) {
    Splitter(tree).run();
}

}  // namespace ark
