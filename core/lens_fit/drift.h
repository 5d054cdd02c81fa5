// How fresh marks lie against a calibration.
#pragma once

#include "core/calibration/calibration.h"

namespace ark {

/// The similarity that takes the marks' true places to where the calibration puts them.
struct Drift {
    /// Of the marks' middle.
    Point shift;
    double turn = 0;
    double scale = 1;
    /// For each mark, the millimetres by which the calibration misses it.
    std::vector<double> misses;
    /// The worst miss that the shift, the turn and the scale leave unexplained.
    double rest = 0;
    /// The misses are within what was asked of the calibration.
    bool holds = false;
};

/// Throws InputError for fewer than three marks, marks that are bunched, or another picture.
Drift driftOf(const Calibration& calibration, const CalibrationMarks& fresh);

}  // namespace ark
