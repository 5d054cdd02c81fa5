#include "core/toolpath/route.h"

#include <array>
#include <numeric>

namespace ark {
namespace {

constexpr std::size_t entriesPerRing = 20;
constexpr int rounds = 4;
/// Bounds the pairs of stops that one pass compares, which keeps it linear in huge layouts.
constexpr std::size_t mostPairs = 400'000;
constexpr double leastGain = 1e-6;

using Entries = std::array<Entry, entriesPerRing>;

/// An entry next to a vertex would leave a sliver of a move, so it goes to the vertex.
Entry entryOn(const Ring& ring, std::size_t edge, Point at) {
    constexpr double snap = 0.5;
    const std::size_t next = (edge + 1) % ring.size();
    if (distance(at, ring[edge]) < snap) {
        return {edge, ring[edge]};
    }
    return distance(at, ring[next]) < snap ? Entry{next, ring[next]} : Entry{edge, at};
}

Entries spreadEntries(const Ring& ring) {
    Entries entries;
    const double spacing = perimeter(ring) / entriesPerRing;
    std::size_t count = 0;
    std::size_t edge = 0;
    double walked = 0;
    forEachEdge(ring, [&](const Segment& segment) {
        const double span = distance(segment.from, segment.to);
        for (; count < entriesPerRing && count * spacing < walked + span; ++count) {
            const double share = (count * spacing - walked) / span;
            entries[count] =
                entryOn(ring, edge, segment.from + (segment.to - segment.from) * share);
        }
        walked += span;
        ++edge;
    });
    return entries;
}

double squaredGap(const Box& box, Point p) {
    const Point away =
        p - Point{std::clamp(p.x, box.low.x, box.high.x), std::clamp(p.y, box.low.y, box.high.y)};
    return dot(away, away);
}

class Tour {
public:
    Tour(std::size_t count, const std::function<Ring(std::size_t)>& ringAt, Point from)
        : from_(from), window_(std::clamp<std::size_t>(mostPairs / (count + 1), 10, 400)) {
        std::vector<Box> boxes;
        entries_.reserve(count);
        for (std::size_t i = 0; i < count; ++i) {
            const Ring ring = ringAt(i);
            entries_.push_back(spreadEntries(ring));
            boxes.push_back(bounds(ring));
        }
        const auto squared = [](Point a, Point b) { return dot(a - b, a - b); };
        const auto nearest = [&](std::size_t ring, Point here) {
            return std::ranges::min(entries_[ring], {},
                                    [&](const Entry& e) { return squared(e.at, here); });
        };
        visitNearestFirst(
            boxes, from,
            [&](std::size_t ring, Point here) { return squared(nearest(ring, here).at, here); },
            [&](std::size_t ring) {
                visits_.push_back({ring, nearest(ring, before(visits_.size()))});
                return visits_.back().entry.at;
            });
    }

    std::vector<Visit> improved() && {
        for (int round = 0; round < rounds && !visits_.empty(); ++round) {
            chooseEntries();
            const bool reversed = reverseStretches();
            if (!moveStops() && !reversed) {
                break;
            }
        }
        return std::move(visits_);
    }

private:
    Point at(std::size_t i) const { return visits_[i].entry.at; }
    Point before(std::size_t i) const { return i == 0 ? from_ : at(i - 1); }
    /// The way from `p` to stop `i`; nothing past the tour's open end.
    double onTo(Point p, std::size_t i) const {
        return i < visits_.size() ? distance(p, at(i)) : 0;
    }

    /// The best entries for the present order, by dynamic programming.
    void chooseEntries() {
        std::vector<std::array<std::uint8_t, entriesPerRing>> cameFrom(visits_.size());
        std::array<double, entriesPerRing> cost{};
        for (std::size_t k = 0; k < entriesPerRing; ++k) {
            cost[k] = distance(from_, entries_[visits_[0].ring][k].at);
        }
        for (std::size_t i = 1; i < visits_.size(); ++i) {
            const Entries& earlier = entries_[visits_[i - 1].ring];
            const Entries& own = entries_[visits_[i].ring];
            const auto earlierCost = cost;
            cost.fill(Box::endless);
            for (std::size_t k = 0; k < entriesPerRing; ++k) {
                for (std::size_t j = 0; j < entriesPerRing; ++j) {
                    const double total = earlierCost[j] + distance(earlier[j].at, own[k].at);
                    if (total < cost[k]) {
                        cost[k] = total;
                        cameFrom[i][k] = j;
                    }
                }
            }
        }
        std::size_t k = std::ranges::min_element(cost) - cost.begin();
        for (std::size_t i = visits_.size(); i-- > 0; k = cameFrom[i][k]) {
            visits_[i].entry = entries_[visits_[i].ring][k];
        }
    }

    /// 2-opt.
    bool reverseStretches() {
        bool changed = false;
        for (std::size_t i = 0; i < visits_.size(); ++i) {
            for (std::size_t j = i + 1; j < std::min(visits_.size(), i + window_); ++j) {
                if (distance(before(i), at(j)) + onTo(at(i), j + 1) + leastGain <
                    distance(before(i), at(i)) + onTo(at(j), j + 1)) {
                    std::reverse(visits_.begin() + i, visits_.begin() + j + 1);
                    changed = true;
                }
            }
        }
        return changed;
    }

    /// The extra way for passing `p` between the stop before `first` and stop `next`.
    double detour(Point p, std::size_t first, std::size_t next) const {
        return distance(before(first), p) + onTo(p, next) - onTo(before(first), next);
    }

    /// Takes each stop out and puts it back where it costs least.
    bool moveStops() {
        bool changed = false;
        for (std::size_t i = 0; i < visits_.size(); ++i) {
            std::size_t best = i;
            double least = detour(at(i), i, i + 1) - leastGain;
            const std::size_t last = std::min(visits_.size(), i + window_ + 1);
            for (std::size_t j = i - std::min(i, window_); j <= last; ++j) {
                if (const double cost = detour(at(i), j, j); j != i && j != i + 1 && cost < least) {
                    least = cost;
                    best = j;
                }
            }
            const auto stop = visits_.begin() + i;
            if (best <= i) {
                std::rotate(visits_.begin() + best, stop, stop + 1);
            } else {
                std::rotate(stop, stop + 1, visits_.begin() + best);
            }
            changed = changed || best != i;
        }
        return changed;
    }

    Point from_;
    /// Stops further apart in the tour are never exchanged.
    std::size_t window_;
    std::vector<Entries> entries_;
    std::vector<Visit> visits_;
};

}  // namespace

std::vector<Visit> planRoute(const std::vector<Ring>& rings, Point from) {
    return planRoute(
        rings.size(), [&](std::size_t i) { return rings[i]; }, from);
}

std::vector<Visit> planRoute(std::size_t count, const std::function<Ring(std::size_t)>& ringAt,
                             Point from) {
    return Tour(count, ringAt, from).improved();
}

void visitNearestFirst(const std::vector<Box>& boxes, Point here,
                       const std::function<double(std::size_t, Point)>& cost,
                       const std::function<Point(std::size_t)>& visit) {
    // Of very many, the choice is among those that lie farthest left.
    constexpr std::ptrdiff_t choices = 1500;
    std::vector<std::size_t> left(boxes.size());
    std::iota(left.begin(), left.end(), 0);
    if (std::ssize(left) > choices) {
        std::ranges::stable_sort(left, {}, [&](std::size_t i) { return boxes[i].low.x; });
    }
    for (auto first = left.begin(); first != left.end(); ++first) {
        double least = Box::endless;
        auto nearest = first;
        const auto last = first + std::min(choices, left.end() - first);
        for (auto other = first; other != last; ++other) {
            if (squaredGap(boxes[*other], here) >= least) {
                continue;
            }
            if (const double own = cost(*other, here); own < least) {
                least = own;
                nearest = other;
            }
        }
        std::rotate(first, nearest, nearest + 1);
        here = visit(*first);
    }
}

Entry bestEntry(const Ring& ring, Point from, Point to) {
    Entry best;
    double least = Box::endless;
    std::size_t edge = 0;
    forEachEdge(ring, [&](const Segment& segment) {
        // As light is reflected: the point divides the two feet as their distances from the edge.
        const Point a = nearestPoint(segment, from);
        const Point b = nearestPoint(segment, to);
        const double both = distance(a, from) + distance(b, to);
        const Point at = both > 0 ? a + (b - a) * (distance(a, from) / both) : a;
        if (const double way = distance(from, at) + distance(at, to); way < least) {
            least = way;
            best = entryOn(ring, edge, at);
        }
        ++edge;
    });
    return best;
}

}  // namespace ark
