#include "core/pattern/path.h"

namespace ark {
namespace {

using Curve = std::function<Point(double)>;
constexpr double pi = std::numbers::pi;

/// The arc with the curve's end tangents that passes through its middle.
std::optional<ConicArc> arcLike(const Curve& curve, double low, double high) {
    const double h = (high - low) * 1e-4;
    const Point from = curve(low);
    const Point to = curve(high);
    const Point leaving = (curve(low + h) - from) * 4 - (curve(low + 2 * h) - from);
    const Point arriving = (to - curve(high - h)) * 4 - (to - curve(high - 2 * h));
    if (cross(leaving, to - from) * cross(to - from, arriving) <= 0 ||
        cross(leaving, to - from) * cross(leaving, arriving) <= 0 || dot(leaving, to - from) <= 0 ||
        dot(arriving, to - from) <= 0) {
        return std::nullopt;
    }
    const Point apex = crossing({from, from + leaving}, {to, to + arriving});
    // In barycentric coordinates the conic is b^2 = 4 w^2 a c.
    const Point p = curve((low + high) / 2);
    const double a = cross(apex - p, to - p);
    const double b = cross(to - p, from - p);
    const double c = cross(from - p, apex - p);
    const double w = std::abs(b) / (2 * std::sqrt(a * c));
    if (!(w > 0.1 && w < 10)) {
        return std::nullopt;
    }
    return ConicArc{from, apex, to, w / (1 + w)};
}

void approximate(Path& path, const Curve& curve, double low, double high, int depth,
                 Budget& budget) {
    constexpr int samples = 8;
    budget.steps(1000);
    const auto follows = [&](const auto& away) {
        for (int i = 1; i < samples; ++i) {
            // Kept below the tolerance, since the worst place lies between samples.
            if (away(curve(low + (high - low) * i / samples)) > 0.8 * curveTolerance) {
                return false;
            }
        }
        return true;
    };
    const Segment chord{curve(low), curve(high)};
    if (depth == 0 || follows([&](Point p) { return std::sqrt(squaredDistance(chord, p)); })) {
        lineTo(path, chord.to);
        return;
    }
    const std::optional<ConicArc> arc = arcLike(curve, low, high);
    if (arc && follows([&](Point p) { return distance(arc->at(arc->nearest(p)), p); })) {
        path.push_back({arc->to, Conic{arc->apex, arc->f}});
        return;
    }
    approximate(path, curve, low, (low + high) / 2, depth - 1, budget);
    approximate(path, curve, (low + high) / 2, high, depth - 1, budget);
}

}  // namespace

void lineTo(Path& path, Point to) {
    if (path.empty() || path.back().to != to) {
        path.push_back({to, std::nullopt});
    }
}

void ellipseTo(Path& path, Point centre, Point u, Point v, double start, double sweep) {
    const auto at = [&](double angle, double stretch) {
        return centre + (u * std::cos(angle) + v * std::sin(angle)) * stretch;
    };
    if (path.empty()) {
        lineTo(path, at(start, 1));
    }
    int arcs = 1;
    while (arcs < 4 && std::abs(sweep) > arcs * pi / 2 + 1e-9) {
        ++arcs;
    }
    const double step = sweep / arcs;
    const double w = std::cos(step / 2);
    for (int i = 0; i < arcs; ++i) {
        path.push_back({at(start + (i + 1) * step, 1),
                        Conic{at(start + (i + 0.5) * step, 1 / w), w / (1 + w)}});
    }
}

Path ellipse(Point centre, Point u, Point v) {
    Path path;
    ellipseTo(path, centre, u, v, 0, 2 * pi);
    path.back().to = path.front().to;
    return path;
}

void bulgeTo(Path& path, Point to, double bulge) {
    if (path.empty() || std::abs(bulge) < 1e-7 || path.back().to == to) {
        lineTo(path, to);
        return;
    }
    const Point from = path.back().to;
    const Point centre = (from + to) / 2 + leftOf(to - from) * ((1 / bulge - bulge) / 4);
    ellipseTo(path, centre, from - centre, leftOf(from - centre), 0, 4 * std::atan(bulge));
    path.back().to = to;
}

void curveTo(Path& path, const Curve& curve, Budget& budget) {
    approximate(path, curve, 0, 1, 14, budget);
}

void cubicTo(Path& path, Point first, Point second, Point to, Budget& budget) {
    const Point from = path.back().to;
    const auto cubic = [&](double t) {
        const double s = 1 - t;
        return from * (s * s * s) + first * (3 * s * s * t) + second * (3 * s * t * t) +
               to * (t * t * t);
    };
    curveTo(path, cubic, budget);
}

void extend(Path& path, const Path& more) {
    path.insert(path.end(), more.begin() + (path.empty() ? 0 : 1), more.end());
}

Path reversed(const Path& path) {
    Path back;
    back.reserve(path.size());
    for (std::size_t i = path.size(); i-- > 0;) {
        back.push_back({path[i].to, i + 1 < path.size() ? path[i + 1].arc : std::nullopt});
    }
    return back;
}

Contour closedContour(Path path) {
    path.back().to = path.front().to;
    if (path.size() > 1 && !path.back().arc) {
        path.pop_back();
    }
    return path;
}

std::vector<Point> flattenedPath(const Path& path, double sagitta, Budget& budget) {
    std::vector<Point> points = flattened(path, sagitta);
    budget.points(points.size() - path.size());
    budget.steps(10 * points.size());
    return points;
}

double polylineLength(const std::vector<Point>& points) {
    double sum = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        sum += distance(points[i - 1], points[i]);
    }
    return sum;
}

}  // namespace ark
