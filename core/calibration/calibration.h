// The projective map from the camera's picture to the table.
#pragma once

#include <array>

#include "core/model/hide.h"

namespace ark {

/// One mark, as the camera sees it and where it is on the table.
struct PointPair {
    Point camera;
    Point table;
};

/// Always valid: it keeps the marked area in one piece and fits every mark.
class Calibration {
public:
    static constexpr double usualTolerance = 1;

    /// Least squares over four or more pairs. Throws InputError if they do not fix a map, or if
    /// one is missed by more than `tolerance` millimetres.
    Calibration(std::vector<PointPair> pairs, double tolerance);

    const std::vector<PointPair>& pairs() const { return pairs_; }
    double tolerance() const { return tolerance_; }
    /// Millimetres by which each pair is missed.
    std::vector<double> residuals() const;
    /// Whether the picture is a mirror image of the table, as it is when its y points down.
    bool mirrors() const;

    /// Throws InputError for a point on or beyond the horizon.
    Point operator()(Point camera) const;
    HideScan operator()(HideScan scan) const;

private:
    /// Moves a set of points to the origin and to unit size, for a well-conditioned fit.
    struct Frame {
        Point centre;
        double size = 1;

        Point operator()(Point p) const { return (p - centre) / size; }
    };

    Frame frameOf(Point PointPair::*side, const char* name) const;
    double depth(Point camera) const;

    std::vector<PointPair> pairs_;
    double tolerance_;
    Frame camera_;
    Frame table_;
    /// Row by row between the two frames; the ninth entry is 1.
    std::array<double, 8> map_{};
};

}  // namespace ark
