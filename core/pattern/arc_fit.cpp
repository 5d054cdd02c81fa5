// Gauss-Newton on apex and weight, with Lawson's reweighting to bring down the worst deviation
// along the normals rather than the mean.
#include "core/pattern/arc_fit.h"

#include "core/geometry/contour.h"

namespace ark {
namespace {

using Triple = std::array<double, 3>;

struct Sample {
    Point at;
    /// The foot of its normal on the arc.
    double t = 0;
    double weight = 1;
    double miss = 0;
    /// How the arc moves along the normal with apex x, apex y and log weight.
    Triple slope{};
};

/// The inner vertices, and points along the edges so that the arc cannot swell between them.
std::vector<Sample> samplesOf(std::span<const Point> points) {
    double total = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        total += distance(points[i - 1], points[i]);
    }
    std::vector<Sample> samples;
    double run = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const double edge = distance(points[i - 1], points[i]);
        const int pieces = 1 + static_cast<int>(24 * edge / total);
        for (int k = 1; k <= pieces; ++k) {
            const double share = static_cast<double>(k) / pieces;
            samples.push_back({points[i - 1] + (points[i] - points[i - 1]) * share,
                               (run + edge * share) / total});
        }
        run += edge;
    }
    samples.pop_back();
    return samples;
}

ConicArc parabolaThrough(Point from, Point to, const std::vector<Sample>& samples) {
    Point sum;
    double squares = 0;
    for (const Sample& s : samples) {
        const double middle = 2 * s.t * (1 - s.t);
        sum = sum + (s.at - from * ((1 - s.t) * (1 - s.t)) - to * (s.t * s.t)) * middle;
        squares += middle * middle;
    }
    return {from, sum / squares, to, 0.5};
}

/// Returns the worst distance.
double project(const ConicArc& arc, std::vector<Sample>& samples) {
    double worst = 0;
    for (Sample& s : samples) {
        s.t = arc.stepTowards(s.at, arc.stepTowards(s.at, s.t));
        const Point foot = arc.at(s.t);
        const Point along = arc.velocity(s.t);
        const Point normal = leftOf(along) / std::max(length(along), 1e-12);
        const double middle = 2 * arc.weight() * s.t * (1 - s.t);
        const double pull = middle / ((1 - s.t) * (1 - s.t) + middle + s.t * s.t);
        s.miss = dot(s.at - foot, normal);
        s.slope = {normal.x * pull, normal.y * pull, dot(arc.apex - foot, normal) * pull};
        worst = std::max(worst, distance(s.at, foot));
    }
    return worst;
}

double determinant(const Triple& a, const Triple& b, const Triple& c) {
    return a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) +
           a[2] * (b[0] * c[1] - b[1] * c[0]);
}

/// One damped step. Returns the weighted mean square miss that the step is expected to leave.
double improve(ConicArc& arc, const std::vector<Sample>& samples) {
    std::array<Triple, 3> m{};
    Triple right{};
    double squares = 0;
    double weights = 0;
    for (const Sample& s : samples) {
        for (std::size_t i = 0; i < 3; ++i) {
            for (std::size_t k = 0; k < 3; ++k) {
                m[i][k] += s.weight * s.slope[i] * s.slope[k];
            }
            right[i] += s.weight * s.slope[i] * s.miss;
        }
        squares += s.weight * s.miss * s.miss;
        weights += s.weight;
    }
    const double chord = distance(arc.from, arc.to);
    m[0][0] += 0.1 * squares / (chord * chord) + 1e-12 * weights;
    m[1][1] += 0.1 * squares / (chord * chord) + 1e-12 * weights;
    m[2][2] += 0.01 * squares + 1e-12 * weights;
    const double whole = determinant(m[0], m[1], m[2]);
    const Triple step{determinant(right, m[1], m[2]) / whole,
                      determinant(m[0], right, m[2]) / whole,
                      determinant(m[0], m[1], right) / whole};
    const double share =
        1 / std::max({1.0, std::abs(step[2]) / 0.5, length({step[0], step[1]}) / (0.25 * chord)});
    const double w = std::clamp(arc.weight() * std::exp(step[2] * share), 0.1, 20.0);
    arc.apex = arc.apex + Point{step[0], step[1]} * share;
    arc.f = w / (1 + w);
    return (squares - step[0] * right[0] - step[1] * right[1] - step[2] * right[2]) / weights;
}

bool staysNear(const ConicArc& arc, std::span<const Point> points, double tolerance) {
    const double sagitta = tolerance / 100;
    const double reach = (tolerance - sagitta) * (tolerance - sagitta);
    const std::size_t edges = points.size() - 1;
    std::size_t edge = 0;
    for (const Point p : flattened({{arc.from, {}}, {arc.to, Conic{arc.apex, arc.f}}}, sagitta)) {
        std::size_t tried = 0;
        for (; squaredDistance({points[edge], points[edge + 1]}, p) > reach;
             edge = (edge + 1) % edges) {
            if (++tried == edges) {
                return false;
            }
        }
    }
    return true;
}

}  // namespace

std::optional<ConicArc> fitArc(std::span<const Point> points, double tolerance) {
    if (points.size() < 3 || distance(points.front(), points.back()) < tolerance) {
        return std::nullopt;
    }
    std::vector<Sample> samples = samplesOf(points);
    ConicArc arc = parabolaThrough(points.front(), points.back(), samples);
    constexpr int settling = 3;
    for (int round = 0; round < 60; ++round) {
        const double worst = project(arc, samples);
        if (worst <= tolerance && staysNear(arc, points, tolerance)) {
            return arc;
        }
        if (round >= settling) {
            for (Sample& s : samples) {
                s.weight *= std::max(std::abs(s.miss) / worst, 1e-3);
            }
        }
        // No weighted mean exceeds the least possible maximum, so a large one ends the search.
        const double meanSquare = improve(arc, samples);
        if (!std::isfinite(arc.apex.x + arc.apex.y + arc.f) ||
            (round >= settling && !(meanSquare <= tolerance * tolerance))) {
            break;
        }
    }
    return std::nullopt;
}

}  // namespace ark
