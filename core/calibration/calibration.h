// The projective map from the camera's picture to the table.
#pragma once

#include "core/calibration/plane_map.h"
#include "core/model/hide.h"

namespace ark {

/// Always valid: it keeps the marked area in one piece and fits every mark.
class Calibration {
public:
    static constexpr double usualTolerance = 1;

    /// Least squares over four or more pairs. Throws InputError if they do not fix a map, or if
    /// one is missed by more than `tolerance` millimetres.
    Calibration(std::vector<PointPair> pairs, double tolerance);
    /// Throws InputError for a count, a coordinate or a tolerance that is out of range.
    static void checkNumbers(const std::vector<PointPair>& pairs, double tolerance);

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
    std::vector<PointPair> pairs_;
    double tolerance_;
    PlaneMap map_;
};

}  // namespace ark
