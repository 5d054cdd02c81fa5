#include "core/geometry/untangle.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace ark {
namespace {

constexpr double touching = 1e-7;
constexpr std::size_t mostKnots = 20'000;
constexpr std::size_t mostComparisons = 200'000'000;

/// For each edge, the points inside it where the ring meets it.
using Knots = std::vector<std::vector<Point>>;

Ring withoutRepeats(const Ring& ring) {
    Ring distinct;
    for (const Point p : ring) {
        if (distinct.empty() || distance(distinct.back(), p) > touching) {
            distinct.push_back(p);
        }
    }
    while (distinct.size() > 1 && distance(distinct.back(), distinct.front()) <= touching) {
        distinct.pop_back();
    }
    return distinct;
}

/// Notes the ends of `other` that lie on `edge`; true if one does.
bool noteEnds(const Segment& edge, const Segment& other, std::vector<Point>& knots) {
    bool touches = false;
    for (const Point end : {other.from, other.to}) {
        if (squaredDistance(edge, end) <= touching * touching) {
            touches = true;
            if (end != edge.from && end != edge.to) {
                knots.push_back(end);
            }
        }
    }
    return touches;
}

std::optional<Knots> findKnots(const std::vector<Segment>& edges) {
    std::vector<Box> boxes;
    boxes.reserve(edges.size());
    for (const Segment& edge : edges) {
        boxes.push_back(edge.bounds().grown(touching));
    }
    std::vector<std::size_t> byLeft(edges.size());
    std::iota(byLeft.begin(), byLeft.end(), 0);
    std::ranges::sort(byLeft, {}, [&](std::size_t i) { return boxes[i].low.x; });

    Knots knots(edges.size());
    std::size_t found = 0;
    std::size_t compared = 0;
    for (auto first = byLeft.begin(); first != byLeft.end(); ++first) {
        const std::size_t a = *first;
        for (auto it = first + 1; it != byLeft.end() && boxes[*it].low.x <= boxes[a].high.x; ++it) {
            const std::size_t b = *it;
            ++compared;
            if (!boxes[a].meets(boxes[b])) {
                continue;
            }
            compared += 20;
            const bool onA = noteEnds(edges[a], edges[b], knots[a]);
            const bool onB = noteEnds(edges[b], edges[a], knots[b]);
            if (!onA && !onB && crosses(edges[a], edges[b])) {
                knots[a].push_back(crossing(edges[a], edges[b]));
                knots[b].push_back(knots[a].back());
            }
        }
        found += knots[a].size();
        if (found > mostKnots || compared > mostComparisons) {
            return std::nullopt;
        }
    }
    return knots;
}

/// Where three edges meet, each pair rounds its crossing differently. Unless those become one
/// point, the ring is not cut there and a loop comes out as a figure of eight.
void mergeNearPoints(Ring& ring) {
    constexpr double cell = 10 * touching;
    std::map<Point, Point> taken;  // by cell
    for (Point& p : ring) {
        const Point own{std::floor(p.x / cell), std::floor(p.y / cell)};
        std::optional<Point> near;
        for (const double column : {own.x - 1, own.x, own.x + 1}) {
            const auto first = taken.lower_bound({column, own.y - 1});
            if (!near && first != taken.end() && first->first.x == column &&
                first->first.y <= own.y + 1) {
                near = first->second;
            }
        }
        p = near ? *near : taken.emplace(own, p).first->second;
    }
}

void file(Ring loop, Untangled& result) {
    if (loop.size() >= 3 && std::abs(signedArea(loop)) > touching * perimeter(loop)) {
        result.loops.push_back(std::move(loop));
        return;
    }
    for (std::size_t i = 0; i + 1 < loop.size(); ++i) {
        result.whiskers.push_back({loop[i], loop[i + 1]});
    }
}

/// Walks the ring, and cuts a loop off whenever it comes back to a point it has been at.
Untangled cutLoops(const Ring& noded) {
    Untangled result;
    Ring path;
    std::map<Point, std::size_t> visited;
    for (const Point p : noded) {
        const auto [place, fresh] = visited.try_emplace(p, path.size());
        if (fresh) {
            path.push_back(p);
            continue;
        }
        const std::size_t start = place->second;
        Ring loop(path.begin() + static_cast<std::ptrdiff_t>(start), path.end());
        for (std::size_t i = 1; i < loop.size(); ++i) {
            visited.erase(loop[i]);
        }
        path.resize(start + 1);
        if (loop.size() > 1) {
            result.knot = result.knot.value_or(p);
            file(std::move(loop), result);
        }
    }
    file(std::move(path), result);
    return result;
}

}  // namespace

std::optional<Untangled> untangle(const Ring& ring) {
    const Ring distinct = withoutRepeats(ring);
    if (distinct.size() == 1) {
        return Untangled{{}, {{distinct[0], distinct[0]}}, std::nullopt};
    }
    std::vector<Segment> edges;
    forEachEdge(distinct, [&](const Segment& edge) { edges.push_back(edge); });
    std::optional<Knots> knots = findKnots(edges);
    if (!knots) {
        return std::nullopt;
    }
    Ring noded;
    for (std::size_t i = 0; i < edges.size(); ++i) {
        std::vector<Point>& along = (*knots)[i];
        std::ranges::sort(along, {}, [&](Point p) { return distance(p, edges[i].from); });
        noded.push_back(edges[i].from);
        noded.insert(noded.end(), along.begin(), along.end());
    }
    if (noded.size() > edges.size()) {
        mergeNearPoints(noded);
    }
    Untangled result = cutLoops(noded);
    if (result.loops.empty() && result.whiskers.empty() && !noded.empty()) {
        result.whiskers.push_back({noded[0], noded[0]});
    }
    std::ranges::stable_sort(result.loops, std::greater{},
                             [](const Ring& loop) { return std::abs(signedArea(loop)); });
    return result;
}

}  // namespace ark
