#include "core/pattern/junctions.h"

#include "core/pattern/chain.h"

namespace ark {
namespace {

/// The sorted ends that lie on the edge, from its start onwards.
std::vector<Point> endsOn(const Segment& edge, const std::vector<Point>& ends, Budget& budget) {
    const Box box = edge.bounds().grown(sameEnd);
    const auto first = std::ranges::lower_bound(ends, box.low);
    const auto last = std::ranges::upper_bound(ends, box.high);
    budget.steps(100 + 3 * (last - first));
    std::vector<Point> found;
    std::copy_if(first, last, std::back_inserter(found),
                 [&](Point p) { return squaredDistance(edge, p) <= sameEnd * sameEnd; });
    budget.steps(100 * found.size());
    std::ranges::sort(found, {}, [&](Point p) { return distance(p, edge.from); });
    return found;
}

}  // namespace

std::vector<Stroke> splitAtEnds(std::vector<Stroke> strokes, Budget& budget) {
    std::vector<Point> ends;
    for (const Stroke& stroke : strokes) {
        ends.insert(ends.end(), {stroke.path.front().to, stroke.path.back().to});
    }
    std::ranges::sort(ends);
    std::vector<Stroke> pieces;
    for (Stroke& stroke : strokes) {
        budget.at(stroke.line);
        const Path whole = std::move(stroke.path);
        stroke.path = {whole.front()};
        const auto cut = [&] {
            budget.steps(1000);
            pieces.push_back(stroke);
            stroke.path = toContour({stroke.path.back().to});
            stroke.gaps.clear();
        };
        for (std::size_t i = 1; i < whole.size(); ++i) {
            const Point to = whole[i].to;
            bool atVertex = false;
            for (const Point p : endsOn({whole[i].arc ? to : whole[i - 1].to, to}, ends, budget)) {
                if (distance(p, to) <= sameEnd) {
                    atVertex = true;
                } else if (distance(p, stroke.path.back().to) > sameEnd) {
                    lineTo(stroke.path, p);
                    cut();
                }
            }
            stroke.path.push_back(whole[i]);
            if (atVertex || i + 1 == whole.size()) {
                cut();
            }
        }
    }
    return pieces;
}

}  // namespace ark
