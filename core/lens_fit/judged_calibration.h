// Makes a new calibration, and accepts it only if its marks prove it.
#pragma once

#include "core/calibration/calibration.h"

namespace ark {

/// It has a lens if the marks show one. Each mark is confirmed by a fit without it, and the map
/// keeps to the marks' error limit everywhere between them. Otherwise it throws InputError, which
/// names the mark that is wrong or the place that lacks marks.
Calibration judgedCalibration(const CalibrationMarks& marks);

}  // namespace ark
