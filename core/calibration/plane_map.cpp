#include "core/calibration/plane_map.h"

#include <algorithm>
#include <cmath>

namespace ark {
namespace {

/// Nothing if the points lie in a strip under a thirtieth as wide as it is long.
std::optional<PlaneMap::Frame> frameOf(const std::vector<PointPair>& pairs,
                                       Point PointPair::*side) {
    const auto count = static_cast<double>(pairs.size());
    Point centre;
    for (const PointPair& pair : pairs) {
        centre = centre + pair.*side / count;
    }
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (const PointPair& pair : pairs) {
        const Point p = pair.*side - centre;
        xx += p.x * p.x;
        xy += p.x * p.y;
        yy += p.y * p.y;
    }
    if (xx * yy - xy * xy <= 1e-3 * (xx + yy) * (xx + yy)) {
        return std::nullopt;
    }
    return PlaneMap::Frame{centre, std::sqrt((xx + yy) / count / 2)};
}

}  // namespace

std::optional<PlaneMap> PlaneMap::fit(const std::vector<PointPair>& pairs, Kind kind) {
    const std::optional<Frame> camera = frameOf(pairs, &PointPair::camera);
    const std::optional<Frame> table = frameOf(pairs, &PointPair::table);
    if (!camera || !table) {
        return std::nullopt;
    }
    PlaneMap map;
    map.kind_ = kind;
    map.camera_ = *camera;
    map.table_ = *table;
    return map.solve(pairs) ? std::optional(map) : std::nullopt;
}

std::array<PlaneMap::Equation, 2> PlaneMap::equationsOf(const PointPair& pair) const {
    const auto [u, v] = camera_(pair.camera);
    const auto [x, y] = table_(pair.table);
    const Point tilt = kind_ == Kind::Projective ? Point{-u, -v} : Point{};
    return {{{u, v, 1, 0, 0, 0, tilt.x * x, tilt.y * x, x},
             {0, 0, 0, u, v, 1, tilt.x * y, tilt.y * y, y}}};
}

/// The normal equations, by Gauss-Jordan elimination with pivoting.
bool PlaneMap::solve(const std::vector<PointPair>& pairs) {
    // Below this, an error of a pixel in one mark moves the rest of the table by centimetres.
    constexpr double smallestPivot = 1e-3;
    // Each equation is followed by a row of the identity, which becomes one of the inverse.
    constexpr std::size_t width = 2 * unknowns + 1;
    std::array<std::array<double, width>, unknowns> rows{};
    for (const PointPair& pair : pairs) {
        for (const Equation& equation : equationsOf(pair)) {
            for (std::size_t r = 0; r < unknowns; ++r) {
                for (std::size_t c = 0; c <= unknowns; ++c) {
                    rows[r][c] += equation[r] * equation[c];
                }
            }
        }
    }
    if (kind_ == Kind::Affine) {
        rows[6][6] = rows[7][7] = 1;  // the tilt is 0
    }
    for (std::size_t k = 0; k < unknowns; ++k) {
        rows[k][unknowns + 1 + k] = 1;
    }
    for (std::size_t k = 0; k < unknowns; ++k) {
        std::swap(rows[k], *std::ranges::max_element(rows.begin() + k, rows.end(), {},
                                                     [&](auto& row) { return std::abs(row[k]); }));
        if (std::abs(rows[k][k]) < smallestPivot) {
            return false;
        }
        for (std::size_t r = 0; r < unknowns; ++r) {
            const double factor = r == k ? 0 : rows[r][k] / rows[k][k];
            for (std::size_t c = k; c < width; ++c) {
                rows[r][c] -= factor * rows[k][c];
            }
        }
    }
    for (std::size_t k = 0; k < unknowns; ++k) {
        map_[k] = rows[k][unknowns] / rows[k][k];
        for (std::size_t c = 0; c < unknowns; ++c) {
            inverse_[k][c] = rows[k][unknowns + 1 + c] / rows[k][k];
        }
    }
    return true;
}

double PlaneMap::depth(Point camera) const {
    return dot({map_[6], map_[7]}, camera_(camera)) + 1;
}

bool PlaneMap::folds(const std::vector<PointPair>& pairs) const {
    constexpr double nearest = 0.25;
    return std::ranges::any_of(pairs, [&](auto& pair) { return depth(pair.camera) < nearest; });
}

Point PlaneMap::operator()(Point camera) const {
    const Point p = camera_(camera);
    const Point mapped{dot({map_[0], map_[1]}, p) + map_[2], dot({map_[3], map_[4]}, p) + map_[5]};
    return table_.centre + mapped * (table_.size / depth(camera));
}

/// With H the pair's 2 by 2 block of the hat matrix, its residual is (I - H) times its miss.
PlaneMap::Check PlaneMap::check(const PointPair& pair) const {
    const std::array<Equation, 2> equations = equationsOf(pair);
    const auto hat = [&](std::size_t i, std::size_t k) {
        double sum = 0;
        for (std::size_t r = 0; r < unknowns; ++r) {
            for (std::size_t c = 0; c < unknowns; ++c) {
                sum += equations[i][r] * inverse_[r][c] * equations[k][c];
            }
        }
        return sum;
    };
    const double xx = 1 - hat(0, 0);
    const double xy = -hat(0, 1);
    const double yy = 1 - hat(1, 1);
    // The share of a mistake that stays in the residual, in the direction where it is least.
    const double shown = (xx + yy) / 2 - std::hypot((xx - yy) / 2, xy);
    if (!(shown > 1e-7)) {
        return {Box::endless, Box::endless};
    }
    const Point r = (*this)(pair.camera) - pair.table;
    return {std::hypot(yy * r.x - xy * r.y, xx * r.y - xy * r.x) / (xx * yy - xy * xy),
            std::sqrt(std::max(0.0, 1 / shown - 1))};
}

}  // namespace ark
