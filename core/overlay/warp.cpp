#include "core/overlay/warp.h"

namespace ark::stock {
namespace {

/// Closer nodes would bend one small piece into another.
constexpr double leastNodeSpacing = 250;
constexpr double longestStraightEdge = 100;

std::array<double, Warp::gridSide> gaussiansAlong(double offCentre, double extent) {
    constexpr double steps = Warp::gridSide - 1;
    const double place = offCentre / std::max(extent / steps, leastNodeSpacing) + steps / 2;
    std::array<double, Warp::gridSide> weights{};
    for (std::size_t i = 0; i < weights.size(); ++i) {
        const double away = place - static_cast<double>(i);
        weights[i] = std::exp(-away * away);
    }
    return weights;
}

}  // namespace

Warp::Warp(const Box& extent, Point from, Point to, double angle, bool mirrored)
    : extent_(extent),
      radius_(std::max(1.0, distance(extent.low, extent.high) / 2)),
      from_(from),
      to_(to),
      xAxis_(direction(angle) * (mirrored ? -1 : 1)),
      yAxis_(leftOf(direction(angle))) {}

Warp::Warp(const std::vector<Point>& points)
    : Warp({points.at(0), points.at(1)}, points.at(2), points.at(3), 0, false) {
    xAxis_ = points.at(4);
    yAxis_ = points.at(5);
    nodeShifts_.assign(points.begin() + 6, points.end());
    nodeShifts_.resize(nodeShifts_.empty() ? 0 : gridSide * gridSide);
}

std::vector<Point> Warp::points() const {
    std::vector<Point> points{extent_.low, extent_.high, from_, to_, xAxis_, yAxis_};
    points.insert(points.end(), nodeShifts_.begin(), nodeShifts_.end());
    return points;
}

std::array<double, Warp::gridSide * Warp::gridSide> Warp::nodeWeights(Point p) const {
    const auto columns = gaussiansAlong(p.x - extent_.centre().x, extent_.width());
    const auto rows = gaussiansAlong(p.y - extent_.centre().y, extent_.height());
    std::array<double, gridSide * gridSide> weights{};
    for (std::size_t node = 0; node < weights.size(); ++node) {
        // Cutting off the tails keeps the rows of the fit sparse.
        weights[node] = std::max(0.0, columns[node % gridSide] * rows[node / gridSide] - 0.002);
    }
    return weights;
}

Point Warp::operator()(Point p) const {
    Point moved = affine(p);
    if (!nodeShifts_.empty()) {
        const auto weights = nodeWeights(p);
        for (std::size_t node = 0; node < weights.size(); ++node) {
            moved = moved + nodeShifts_[node] * weights[node];
        }
    }
    return moved;
}

Ring Warp::operator()(const Ring& ring) const {
    Ring moved;
    forEachEdge(ring, [&](const Segment& edge) {
        const int pieces = static_cast<int>(distance(edge.from, edge.to) / longestStraightEdge) + 1;
        for (int i = 0; i < pieces; ++i) {
            moved.push_back((*this)(edge.from + (edge.to - edge.from) * i / pieces));
        }
    });
    return moved;
}

bool Warp::strainsAtMost(const Ring& points, double share, double slack) const {
    return std::ranges::all_of(points, [&](Point p) {
        const Point arm = p - from_;
        const Point image = linear(arm);
        const Point strained = (Point{dot(xAxis_, image), dot(yAxis_, image)} - arm) / 2;
        return length(strained) <= share * length(arm) + slack;
    });
}

Warp::Gradient Warp::gradient(Point p, Point normal, std::size_t count) const {
    const Point arm = linear(p - from_) / radius_;
    Gradient row{normal.x,         normal.y,         cross(arm, normal),
                 normal.x * arm.x, normal.y * arm.y, normal.x * arm.y + normal.y * arm.x};
    if (count > affineParameters) {
        const auto weights = nodeWeights(p);
        for (std::size_t node = 0; node < weights.size(); ++node) {
            row[affineParameters + 2 * node] = normal.x * weights[node];
            row[affineParameters + 2 * node + 1] = normal.y * weights[node];
        }
    }
    return row;
}

double Warp::correction(std::size_t parameter) const {
    if (nodeShifts_.empty() || parameter < affineParameters) {
        return 0;
    }
    const Point shift = nodeShifts_[(parameter - affineParameters) / 2];
    return (parameter - affineParameters) % 2 == 0 ? shift.x : shift.y;
}

void Warp::adjust(const std::vector<double>& changes) {
    to_ = to_ + Point{changes[0], changes[1]};
    const Point turn = direction(toDegrees(changes[2] / radius_));
    for (Point* axis : {&xAxis_, &yAxis_}) {
        if (changes.size() > rigidParameters) {
            *axis = *axis + Point{changes[3] * axis->x + changes[5] * axis->y,
                                  changes[5] * axis->x + changes[4] * axis->y} /
                                radius_;
        }
        *axis = turn * axis->x + leftOf(turn) * axis->y;
    }
    if (changes.size() > affineParameters) {
        nodeShifts_.resize(gridSide * gridSide);
        for (std::size_t node = 0; node < nodeShifts_.size(); ++node) {
            const std::size_t first = affineParameters + 2 * node;
            nodeShifts_[node] = nodeShifts_[node] + Point{changes[first], changes[first + 1]};
        }
    }
}

}  // namespace ark::stock
