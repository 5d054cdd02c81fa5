// The least-squares map from the camera's picture to the table.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/geometry/polygon.h"

namespace ark {

/// One mark, as the camera sees it and where it is on the table.
struct PointPair {
    Point camera;
    Point table;
};

class PlaneMap {
public:
    /// An affine map is that of a camera which looks straight down.
    enum class Kind { Affine, Projective };

    /// Moves a set of points to the origin and to unit size, for a well-conditioned fit.
    struct Frame {
        Point centre;
        double size = 1;

        Point operator()(Point p) const { return (p - centre) / size; }
    };

    /// What the other marks say of one.
    struct Check {
        /// Millimetres by which a fit to them alone misses it.
        double miss = 0;
        /// The factor by which their errors grow in that fit's guess; endless if they fix no map.
        double leverage = 0;
    };

    /// Nothing if the pairs do not fix a map.
    static std::optional<PlaneMap> fit(const std::vector<PointPair>& pairs, Kind kind);

    Point operator()(Point camera) const;
    /// The distance from the camera, over that of the marks' middle. It is 0 on the horizon.
    double depth(Point camera) const;
    /// No camera over a table sees one mark several times as far away as the middle.
    bool folds(const std::vector<PointPair>& pairs) const;
    const Frame& picture() const { return camera_; }
    const Frame& table() const { return table_; }
    /// For a pair that was fitted.
    Check check(const PointPair& pair) const;

private:
    static constexpr std::size_t unknowns = 8;
    /// Eight coefficients and the right-hand side.
    using Equation = std::array<double, unknowns + 1>;

    std::array<Equation, 2> equationsOf(const PointPair& pair) const;
    bool solve(const std::vector<PointPair>& pairs);

    Kind kind_ = Kind::Projective;
    Frame camera_;
    Frame table_;
    /// Row by row between the two frames; the ninth entry is 1.
    std::array<double, unknowns> map_{};
    /// Of the normal equations' matrix.
    std::array<std::array<double, unknowns>, unknowns> inverse_{};
};

}  // namespace ark
