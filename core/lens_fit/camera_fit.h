// A camera's tilt and lens, fitted to marks by MINPACK's Levenberg-Marquardt method.
#pragma once

#include "core/calibration/lens.h"
#include "core/calibration/plane_map.h"

namespace ark {

/// How far each of a lens's terms is believed to lie from its start before any mark is seen, as a
/// standard deviation. This keeps a term that the marks do not fix from running wild, and lets the
/// fit say how little it knows.
struct LensSpread {
    static constexpr double fixed = 1e-6;

    /// In radii.
    double centre = fixed;
    std::array<double, 3> radial{fixed, fixed, fixed};
    double tangential = fixed;
};

class CameraFit {
public:
    /// `noise` is the standard deviation of a mark along each axis of the table. Nothing if the
    /// pairs do not fix a map.
    static std::optional<CameraFit> of(const std::vector<PointPair>& pairs, const Lens& start,
                                       const LensSpread& spread, double noise);

    Lens lens() const { return lensOf(terms_); }
    Point operator()(Point camera) const { return place(terms_, camera); }
    /// The standard deviation of that place, in the direction where it is greatest.
    double deviation(Point camera) const;

private:
    /// Eight that correct `rough_`, then the lens's centre, its radial and its tangential terms.
    static constexpr int termCount = 15;
    static constexpr int firstOfLens = 8;
    using Terms = std::array<double, termCount>;
    struct Problem;

    CameraFit(const PlaneMap& rough, const Lens& start) : rough_(rough), start_(start) {}
    Lens lensOf(const Terms& terms) const;
    Point place(const Terms& terms, Point camera) const;
    void solve(Problem& problem);

    /// The fit without a lens.
    PlaneMap rough_;
    Lens start_;
    Terms terms_{};
    std::array<Terms, termCount> covariance_{};
};

}  // namespace ark
