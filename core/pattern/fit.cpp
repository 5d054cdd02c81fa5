#include "core/pattern/fit.h"

#include "core/geometry/untangle.h"
#include "core/model/repair.h"
#include "core/pattern/arc_fit.h"
#include "core/pattern/marks.h"
#include "core/pattern/path.h"

namespace ark {
namespace {

constexpr std::size_t longestSpan = 400;  // vertices under one line or arc
constexpr int patience = 12;              // misses in a row before no longer span is tried
constexpr std::size_t denseRing = 1500;   // vertices from which a ring is thinned first

/// The turn at a vertex, between the nearest vertices that lie at least `reach` away.
double turnAt(const Ring& ring, std::size_t i, double reach) {
    const auto arm = [&](std::size_t step) {
        std::size_t k = (i + step) % ring.size();
        for (std::size_t n = 0;
             n < std::min(ring.size() / 3, longestSpan) && distance(ring[k], ring[i]) < reach;
             ++n) {
            k = (k + step) % ring.size();
        }
        return ring[k] - ring[i];
    };
    const Point in = -arm(ring.size() - 1);
    const Point out = arm(1);
    return toDegrees(std::abs(std::atan2(cross(in, out), dot(in, out))));
}

/// Never empty. A corner turns both on the spot and seen from afar, which noise does not.
std::vector<std::size_t> findCorners(const Ring& ring, const FitOptions& options) {
    std::vector<double> turns;
    std::vector<std::size_t> corners;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        turns.push_back(std::min(turnAt(ring, i, 0), turnAt(ring, i, 8 * options.tolerance)));
        if (turns[i] >= options.cornerAngle - 1e-9) {
            corners.push_back(i);
        }
    }
    if (corners.empty()) {
        corners.push_back(std::ranges::max_element(turns) - turns.begin());
    }
    return corners;
}

bool isStraight(std::span<const Point> points, double tolerance) {
    return std::ranges::all_of(points, [&](Point p) {
        return squaredDistance({points.front(), points.back()}, p) <= tolerance * tolerance;
    });
}

/// The shortest path through the points, where a line costs 1 and an arc 2.
Path fitStretch(std::span<const Point> points, double tolerance) {
    struct Way {
        std::size_t cost = SIZE_MAX;
        std::size_t from = 0;
        std::optional<Conic> arc;
    };
    std::vector<Way> ways(points.size());
    ways[0].cost = 0;
    for (std::size_t i = 0; i + 1 < points.size(); ++i) {
        int misses = 0;
        for (std::size_t k = i + 1; k < points.size() && k <= i + longestSpan && misses < patience;
             ++k) {
            const std::span<const Point> span = points.subspan(i, k - i + 1);
            if (ways[i].cost + 1 < ways[k].cost && isStraight(span, tolerance)) {
                ways[k] = {ways[i].cost + 1, i, std::nullopt};
            } else if (ways[i].cost + 2 < ways[k].cost) {
                if (const std::optional<ConicArc> arc = fitArc(span, tolerance)) {
                    ways[k] = {ways[i].cost + 2, i, Conic{arc->apex, arc->f}};
                }
            }
            misses = ways[k].cost <= ways[i].cost + 2 ? 0 : misses + 1;
        }
    }
    Path path;
    for (std::size_t k = points.size() - 1; k > 0; k = ways[k].from) {
        path.push_back({points[k], ways[k].arc});
    }
    path.push_back({points[0], std::nullopt});
    std::ranges::reverse(path);
    return path;
}

Contour fitWithin(const Ring& ring, const FitOptions& options, double tolerance) {
    const std::vector<std::size_t> corners = findCorners(ring, options);
    Path path;
    for (std::size_t c = 0; c < corners.size(); ++c) {
        const std::size_t end = c + 1 < corners.size() ? corners[c + 1] : corners[0] + ring.size();
        std::vector<Point> stretch;
        for (std::size_t i = corners[c]; i <= end; ++i) {
            stretch.push_back(ring[i % ring.size()]);
        }
        extend(path, fitStretch(stretch, tolerance));
    }
    return closedContour(path);
}

/// How far `from` strays from `to`, looked at every `step` or less.
double strays(const Ring& from, const Ring& to, double step) {
    double worst = 0;
    std::size_t near = 0;
    const auto away = [&](std::size_t i, Point p) {
        return squaredDistance({to[i], to[(i + 1) % to.size()]}, p);
    };
    forEachEdge(from, [&](const Segment& edge) {
        const int pieces =
            1 + static_cast<int>(std::min(distance(edge.from, edge.to) / step, 64.0));
        for (int k = 0; k < pieces; ++k) {
            const Point p = edge.from + (edge.to - edge.from) * k / pieces;
            // Searching outwards from the last edge, any edge within the worst so far will do.
            double least = away(near, p);
            const std::size_t last = near;
            for (std::size_t n = 1; n <= to.size() / 2 && least > worst; ++n) {
                for (const std::size_t i :
                     {(last + n) % to.size(), (last + to.size() - n) % to.size()}) {
                    if (away(i, p) < least) {
                        least = away(i, p);
                        near = i;
                    }
                }
            }
            worst = std::max(worst, least);
        }
    });
    return std::sqrt(worst);
}

}  // namespace

std::size_t pointCount(const Contour& contour) {
    const bool repeated =
        contour.size() > 1 && !contour.front().arc && contour.front().to == contour.back().to;
    return contour.size() - (repeated ? 1 : 0) +
           std::ranges::count_if(contour, [](const Vertex& v) { return v.arc.has_value(); });
}

double deviation(const Contour& contour, const Ring& ring) {
    const Ring curve = flattened(contour, 2e-4);
    return std::max(strays(curve, ring, 0.1), strays(ring, curve, 0.1));
}

Contour fitContour(const Ring& ring, const FitOptions& options) {
    // A small hole must not collapse to a line.
    const double allowed =
        std::min(options.tolerance, std::abs(signedArea(ring)) / perimeter(ring) / 4);
    const double thinning = ring.size() > denseRing ? allowed / 20 : 0;
    const Ring thinned = thinning > 0 ? simplified(ring, thinning) : ring;
    // Arcs are fitted to samples, one by one, so the whole is checked, and fitted closer if need
    // be.
    for (const double share : {1.0, 0.98, 0.9, 0.7, 0.4, 0.1}) {
        Contour contour = fitWithin(thinned, options, share * allowed - thinning);
        const std::optional<Untangled> pieces = untangle(flattened(contour, flatteningSagitta));
        if (pieces && !pieces->knot && deviation(contour, ring) <= options.tolerance + 1e-9) {
            return contour;
        }
    }
    return toContour(ring);
}

FittedPart fitPart(const Part& part, const FitOptions& options, Messages& warnings) {
    checkRange(options.tolerance, 0.01, 10, coded("fit_tolerance"));
    checkRange(options.cornerAngle, 1, 180, coded("fit_corner_angle"));
    FittedPart fitted{part.spec()};
    const auto fit = [&](Contour& contour) {
        Messages known;  // given when the part was read
        const Ring ring = repairShape(flattened(contour, 0.001), coded("fit_contour"), known);
        fitted.givenPoints += pointCount(contour);
        fitted.polylinePoints += simplified(ring, options.tolerance).size();
        if (Contour shorter = fitContour(ring, options);
            pointCount(shorter) < pointCount(contour)) {
            contour = std::move(shorter);
            fitted.deviation = std::max(fitted.deviation, deviation(contour, ring));
        }
        fitted.fittedPoints += pointCount(contour);
        fitted.arcs +=
            std::ranges::count_if(contour, [](const Vertex& v) { return v.arc.has_value(); });
    };
    fit(fitted.spec.outline);
    std::ranges::for_each(fitted.spec.holes, fit);
    // The pole decides the stretch zone, and must not drift with the bounding box.
    if (fitted.spec.grain || !fitted.spec.regions.empty()) {
        fitted.spec.pole = part.pole();
    }
    try {
        Messages own;
        seatMarks(fitted.spec, own);
        Messages known;
        const Part checked(fitted.spec, known);
        std::ranges::copy(own, std::back_inserter(warnings));
    } catch (const InputError& error) {
        warnings.push_back(coded("fit_part_spoilt", part.id(), error.message()));
        return {part.spec(), fitted.givenPoints, fitted.polylinePoints, fitted.givenPoints};
    }
    return fitted;
}

}  // namespace ark
