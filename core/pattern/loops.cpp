#include "core/pattern/loops.h"

#include "core/geometry/boolean.h"
#include "core/geometry/pose.h"
#include "core/model/limits.h"
#include "core/model/repair.h"
#include "core/pattern/chain.h"
#include "core/pattern/figures.h"

namespace ark {
namespace {

void setFault(Loop& loop, const Message& fault) {
    loop.fault = fault;
}

double widthOf(const Segment& gap) {
    return distance(gap.from, gap.to);
}

/// The pairs of edges that a sweep from left to right must compare to find the ring's knots.
std::size_t sweepCost(const Ring& ring) {
    std::vector<double> lefts;
    forEachEdge(ring, [&](const Segment& edge) { lefts.push_back(edge.bounds().low.x); });
    std::ranges::sort(lefts);
    std::size_t pairs = 0;
    forEachEdge(ring, [&](const Segment& edge) {
        pairs += std::ranges::upper_bound(lefts, edge.bounds().high.x) -
                 std::ranges::lower_bound(lefts, edge.bounds().low.x);
    });
    return pairs;
}

/// The gaps are a small share of it, or it lacks one side of an area as large as a part.
bool nearlyClosed(const Stroke& loop) {
    double open = 0;
    int wide = 0;
    const Box box = contourBounds(loop.path);
    const double across = distance(box.low, box.high);
    for (const Segment& gap : loop.gaps) {
        open += widthOf(gap);
        wide += widthOf(gap) > across / 50 ? 1 : 0;
    }
    const double area = std::abs(contourArea(loop.path));
    const bool lacksSide = loop.gaps.size() == 1 && loop.path.size() > 4 && area > 600;
    return !loop.gaps.empty() && wide <= 4 &&
           open < contourLength(loop.path) / (lacksSide ? 2.1 : 2.9) &&
           area > across * across / 200;
}

bool isBrokenHole(const Stroke& loop) {
    double open = 0;
    for (const Segment& gap : loop.gaps) {
        open += widthOf(gap);
    }
    const double area = std::abs(contourArea(loop.path));
    const double around = contourLength(loop.path);
    const auto gaps =
        std::ranges::count_if(loop.gaps, [](const Segment& gap) { return widthOf(gap) > 0.1; });
    // Two lines side by side are as far apart as their ends are, and many gaps make a dashed line.
    return nearlyClosed(loop) && open < around / 8 && area > limits::smallestArea &&
           (gaps < 2 || (gaps <= 8 && 2 * area / around > 1.5 * open / gaps));
}

/// As when a shape is pasted over itself: no eye tells the two lines apart.
bool areAHairApart(const Loop& a, const Loop& b, Budget& budget) {
    constexpr std::size_t probes = 64;
    const double hair = std::min(widestHair, shortSide(a.box) / 20);
    const auto follows = [&](const Ring& ring, const Ring& other) {
        for (std::size_t i = 0; i < ring.size(); i += 1 + ring.size() / probes) {
            budget.steps(2 * other.size());
            if (distanceToEdge(other, ring[i]) > hair) {
                return false;
            }
        }
        return true;
    };
    return sameBox(a.box, b.box, hair) && a.fault.empty() && b.fault.empty() &&
           std::abs(a.area - b.area) <= hair * perimeter(a.ring) && follows(a.ring, b.ring) &&
           follows(b.ring, a.ring);
}

/// With a gap from its end to its start.
Stroke bridged(Stroke stroke) {
    stroke.gaps.push_back({stroke.path.back().to, stroke.path.front().to});
    lineTo(stroke.path, stroke.path.front().to);
    return stroke;
}

Loop brokenLoop(Stroke stroke, Budget& budget) {
    const Segment gap = std::ranges::max(stroke.gaps, {}, widthOf);
    Loop loop = makeLoop(std::move(stroke), budget);
    loop.gap = gap;
    setFault(loop, coded("pattern_gap", widthOf(gap), describe(gap.from), describe(gap.to)));
    return loop;
}

double diagonalOf(const Stroke& stroke) {
    const Box box = contourBounds(stroke.path);
    return distance(box.low, box.high);
}

/// Every end is tried against every other in reach, so only so many lines can take part.
std::vector<Stroke> largestOf(const std::vector<Stroke>& strokes, std::size_t most) {
    std::vector<std::pair<double, std::size_t>> bySize;
    for (std::size_t i = 0; i < strokes.size(); ++i) {
        bySize.emplace_back(-diagonalOf(strokes[i]), i);
    }
    std::ranges::sort(bySize);
    std::vector<Stroke> largest(std::min(bySize.size(), most));
    for (std::size_t i = 0; i < largest.size(); ++i) {
        largest[i] = strokes[bySize[i].second];
    }
    return largest;
}

}  // namespace

void chargeForRepair(const Ring& ring, Budget& budget) {
    budget.steps(1000 + 500 * ring.size());
    budget.steps(4 * sweepCost(ring));
}

Loop makeLoop(Stroke closed, Budget& budget) {
    budget.at(closed.line);
    Loop loop;
    loop.ring = flattenedPath(closed.path, flatteningSagitta, budget);
    loop.box = bounds(loop.ring);
    loop.area = loop.box.width() * loop.box.height();  // until the ring is known to be simple
    chargeForRepair(loop.ring, budget);
    // Parts may be drawn far from the origin; they are brought near it later.
    const Point shift = Box{{}, {}}.grown(50'000).contains(loop.box) ? Point{} : loop.box.low;
    try {
        Messages repairs;  // Part repeats them
        loop.ring = Motion({-shift})(loop.ring);
        loop.ring = repairShape(loop.ring, coded("pattern_a_closed_line"), repairs);
        loop.area = signedArea(loop.ring);
    } catch (const InputError& error) {
        budget.steps(5000 + 2000 * loop.ring.size());
        setFault(loop, error.message());
    }
    loop.ring = Motion({shift})(loop.ring);
    loop.stroke = std::move(closed);
    return loop;
}

Relation relation(const Loop& small, const Loop& large, Budget& budget) {
    if (!small.box.meets(large.box)) {
        return Relation::Apart;
    }
    if (areAHairApart(small, large, budget)) {
        return Relation::Same;
    }
    Polyline round = small.ring;
    round.push_back(round.front());
    const Clipped clipped = clip(round, large.ring, budget);
    const double trace = std::min(0.1, (clipped.inside + clipped.outside + clipped.along) / 100);
    if (clipped.inside <= trace) {
        return clipped.outside <= trace ? Relation::Same : Relation::Apart;
    }
    return clipped.outside + clipped.along <= trace ? Relation::Inside : Relation::Crossing;
}

double sharedArea(const Loop& a, const Loop& b, Budget& budget) {
    const Box range = Box{a.box.low, a.box.low}.grown(limits::size);
    if (!a.box.meets(b.box) || !range.contains(a.box) || !range.contains(b.box)) {
        return 0;
    }
    budget.steps(1500 * (a.ring.size() + b.ring.size()));
    const Motion home({-a.box.low});
    return area(intersection({{home(a.ring), {}}}, {{home(b.ring), {}}}));
}

std::vector<Stroke> closeLoops(std::vector<Stroke> strokes, double widestGap,
                               std::vector<Stroke>& open, Intake& intake) {
    Chains chains = chain(std::move(strokes), widestGap, intake.budget);
    for (const std::size_t line : chains.repeats) {
        intake.skip(coded("skipped_line"), coded("skipped_drawn_twice"), line);
    }
    for (const std::size_t line : chains.specks) {
        intake.skip(coded("skipped_line"), coded("skipped_no_length"), line);
    }
    for (const Stroke& loop : chains.closed) {
        if (!loop.gaps.empty()) {
            const Segment widest = std::ranges::max(loop.gaps, {}, widthOf);
            intake.warn(loop.line, coded("pattern_gaps_closed",
                                         loop.gaps.size() == 1
                                             ? coded("pattern_one_gap")
                                             : coded("pattern_several_gaps", loop.gaps.size()),
                                         widthOf(widest), describe(widest.from)));
        }
    }
    std::ranges::move(chains.open, std::back_inserter(open));
    return std::move(chains.closed);
}

std::vector<Loop> brokenOutlines(const std::vector<Stroke>& open, Budget& budget) {
    std::vector<Stroke> largest = largestOf(open, 200);
    const double reach = largest.empty() ? 0 : diagonalOf(largest[0]);
    std::vector<Loop> broken;
    Chains chains = chain(std::move(largest), reach, budget);
    std::ranges::transform(chains.open, std::back_inserter(chains.closed), bridged);
    for (Stroke& stroke : chains.closed) {
        budget.steps(500 * stroke.path.size());
        if (nearlyClosed(stroke)) {
            broken.push_back(brokenLoop(std::move(stroke), budget));
        }
    }
    return broken;
}

std::vector<Loop> brokenHoles(const std::vector<Stroke>& open, Budget& budget) {
    constexpr double reach = 10;  // mm between the lines of one hole
    std::vector<Loop> broken;
    std::vector<Stroke> others;
    for (const Stroke& stroke : open) {
        budget.steps(50 * stroke.path.size());
        if (Stroke closed = bridged(stroke); isBrokenHole(closed)) {
            broken.push_back(brokenLoop(std::move(closed), budget));
        } else {
            others.push_back(stroke);
        }
    }
    Chains chains = chain(largestOf(others, 500), reach, budget);
    for (Stroke& stroke : chains.closed) {
        budget.steps(50 * stroke.path.size());
        if (isBrokenHole(stroke)) {
            broken.push_back(brokenLoop(std::move(stroke), budget));
        }
    }
    return broken;
}

Message faultWithAdvice(const Loop& loop) {
    return loop.gap ? coded("pattern_gap_too_wide", loop.fault) : loop.fault;
}

}  // namespace ark
