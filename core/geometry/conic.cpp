#include "core/geometry/conic.h"

#include <algorithm>

namespace ark {
namespace {

/// Five-point Gauss-Legendre rule.
double gaussLength(const ConicArc& arc) {
    const auto pair = [&](double node) {
        return length(arc.velocity((1 - node) / 2)) + length(arc.velocity((1 + node) / 2));
    };
    return (0.2844444444444444 * pair(0) + 0.4786286704993665 * pair(0.5384693101056831) +
            0.2369268850561891 * pair(0.9061798459386640)) /
           2;
}

double refinedLength(const ConicArc& arc, double estimate, double tolerance, int depth) {
    const auto [first, second] = arc.halves();
    const double a = gaussLength(first);
    const double b = gaussLength(second);
    if (depth == 0 || !(std::abs(a + b - estimate) > tolerance)) {
        return a + b;
    }
    return refinedLength(first, a, tolerance, depth - 1) +
           refinedLength(second, b, tolerance, depth - 1);
}

/// The segment's share of the triangle of ends and apex.
double triangleShare(double w) {
    // Near the parabola the closed forms cancel, so their series is summed.
    if (const double z = 1 - w * w; std::abs(z) < 0.1) {
        double sum = 0;
        double term = 1;
        for (int n = 0; n < 16; ++n) {
            sum += term / (2 * n + 3);
            term *= z * (2 * n + 1) / (2 * n + 2);
        }
        return 2 * w * sum;
    }
    const double s = std::sqrt(std::abs(1 - w * w));
    return w * (w < 1 ? std::acos(w) - s * w : s * w - std::acosh(w)) / (s * s * s);
}

}  // namespace

Point ConicArc::at(double t) const {
    const double middle = 2 * weight() * t * (1 - t);
    return from +
           ((apex - from) * middle + (to - from) * (t * t)) / ((1 - t) * (1 - t) + middle + t * t);
}

Point ConicArc::velocity(double t) const {
    const double w = weight();
    const double s = 1 - t;
    const double sum = s * s + 2 * w * s * t + t * t;
    return ((apex - from) * (w * s * s) + (to - from) * (s * t) + (to - apex) * (w * t * t)) *
           (2 / (sum * sum));
}

std::array<ConicArc, 2> ConicArc::halves() const {
    const Point first = from + (apex - from) * f;
    const Point second = to + (apex - to) * f;
    const Point shoulder = (first + second) / 2;
    const double w = std::sqrt((1 + weight()) / 2);
    return {{{from, first, shoulder, w / (1 + w)}, {shoulder, second, to, w / (1 + w)}}};
}

double ConicArc::segmentArea() const {
    return cross(apex - from, to - from) / 2 * triangleShare(weight());
}

double ConicArc::length() const {
    const double tolerance = 1e-12 * (distance(from, apex) + distance(apex, to));
    const ConicArc near{{}, apex - from, to - from, f};  // keeps rounding below the tolerance
    return refinedLength(near, gaussLength(near), tolerance, 24);
}

double ConicArc::reach(Point axis) const {
    const double ends = std::max(dot(from, axis), dot(to, axis));
    const double rise = weight() * dot(apex - from, axis);
    const double fall = weight() * dot(apex - to, axis);
    if (!(rise > 0 && fall > 0)) {
        return ends;
    }
    // With u = t / (1 - t) the velocity along the axis is 0 where fall u^2 - chord u = rise.
    const double chord = dot(to - from, axis);
    const double root = std::sqrt(chord * chord + 4 * rise * fall);
    const double u = chord > 0 ? (chord + root) / (2 * fall) : 2 * rise / (root - chord);
    return std::max(ends, dot(at(1 - 1 / (1 + u)), axis));
}

double ConicArc::stepTowards(Point p, double t) const {
    const Point v = velocity(t);
    const double speed = dot(v, v);
    const double step = speed > 0 ? dot(p - at(t), v) / speed : 0;
    return std::clamp(t + std::clamp(step, -0.1, 0.1), 0.0, 1.0);
}

double ConicArc::nearest(Point p) const {
    constexpr int samples = 8;
    double best = 0;
    double least = distance(from, p);
    const auto consider = [&](double t) {
        if (const double away = distance(at(t), p); away < least) {
            least = away;
            best = t;
        }
    };
    for (int i = 1; i <= samples; ++i) {
        consider(static_cast<double>(i) / samples);
    }
    double t = best;
    for (int i = 0; i < 12; ++i) {
        const double next = stepTowards(p, t);
        if (std::abs(next - t) < 1e-10) {
            break;
        }
        t = next;
        consider(t);
    }
    return best;
}

}  // namespace ark
