// Whether a calibration's marks check each other, so that a mistyped one cannot pass.
#pragma once

#include "core/calibration/calibration.h"

namespace ark {

/// Tolerances within which the other marks must confirm each one.
constexpr double markDoubtLimit = 5;

bool isCrossChecked(const std::vector<PointPair>& pairs, double tolerance);

/// A calibration without a lens. Throws InputError, naming the mark that is wrong or that nothing
/// checks.
Calibration crossChecked(const std::vector<PointPair>& pairs, double tolerance);

}  // namespace ark
