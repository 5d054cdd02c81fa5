#include "core/stock/outline_map.h"

#include <array>

#include "core/overlay/features.h"

namespace ark::stock {

std::vector<Turn> wholeTurns(const Silhouette& stored, const Silhouette& scan, bool mirrored) {
    std::vector<Turn> turns;
    for (const double angle : likelyAngles(stored, scan, mirrored)) {
        turns.push_back({angle});
    }
    return turns;
}

OutlineMap::OutlineMap(const Ring& outline) : area_(std::abs(signedArea(outline))) {
    constexpr double farCells = 5;
    const Point centre = centroid(outline);
    Ring points = evenlySpaced(outline, 4 * side);
    for (Point& p : points) {
        p = p - centre;
        cell_ = std::max(cell_, length(p) * 2.4 / side);
    }
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column) {
            const Point middle = Point{column + (1 - side) / 2.0, row + (1 - side) / 2.0} * cell_;
            double least = Box::endless;
            for (const Point p : points) {
                least = std::min(least, dot(p - middle, p - middle));
            }
            misfits_.push_back(
                static_cast<float>(std::min(1.0, std::sqrt(least) / (farCells * cell_))));
        }
    }
}

double OutlineMap::misfitOf(const Ring& points, Point shift) const {
    double sum = 0;
    for (const Point p : points) {
        const Point at = p + shift + Point{side / 2.0, side / 2.0};
        const bool onGrid = at.x >= 0 && at.x < side && at.y >= 0 && at.y < side;
        sum += onGrid ? misfits_[static_cast<int>(at.y) * side + static_cast<int>(at.x)] : 1;
    }
    return sum / static_cast<double>(points.size());
}

std::vector<Turn> OutlineMap::likelyTurns(const Ring& points, double area, bool mirrored) const {
    constexpr double mostAreaRatio = 1.35;
    constexpr double worstMisfit = 0.5;
    constexpr std::size_t steps = 120;
    /// A square has so many.
    constexpr std::size_t mostTurns = 4;
    constexpr std::size_t turnedPoints = 48;
    const double ratio = std::max(area, area_) / std::min(area, area_);
    if (ratio > mostAreaRatio) {
        return {};
    }
    // A piece that is missing at the edge has moved the centroid about so many cells.
    const double moved = (ratio - 1) * side / 4;
    std::vector<Point> shifts{{}};
    for (int way = 0; moved > 1.5 && way < 360; way += 45) {
        shifts.push_back(direction(way) * moved);
    }
    std::array<Turn, steps> tried;
    Ring turned(turnedPoints);
    for (std::size_t step = 0; step < steps; ++step) {
        const double angle = 360.0 * static_cast<double>(step) / steps;
        const Point x = direction(angle) * (mirrored ? -1 : 1) / cell_;
        const Point y = leftOf(direction(angle)) / cell_;
        for (std::size_t i = 0; i < turnedPoints; ++i) {
            const Point p = points[i * points.size() / turnedPoints];
            turned[i] = x * p.x + y * p.y;
        }
        for (const Point shift : shifts) {
            if (const double misfit = misfitOf(turned, shift); misfit < tried[step].misfit) {
                tried[step] = {angle, shift * cell_, misfit};
            }
        }
    }
    std::vector<Turn> turns;
    for (std::size_t step = 0; step < steps; ++step) {
        const double misfit = tried[step].misfit;
        if (misfit < worstMisfit && misfit < tried[(step + 1) % steps].misfit &&
            misfit <= tried[(step + steps - 1) % steps].misfit) {
            turns.push_back(tried[step]);
        }
    }
    std::ranges::stable_sort(turns, {}, &Turn::misfit);
    std::vector<Turn> apart;
    for (const Turn& turn : turns) {
        const auto isNear = [&](const Turn& better) {
            return std::abs(std::remainder(better.angle - turn.angle, 360)) < 10;
        };
        if (apart.size() < mostTurns && std::ranges::none_of(apart, isNear)) {
            apart.push_back(turn);
        }
    }
    return apart;
}

}  // namespace ark::stock
