// The ark-calibration format. Every reader throws InputError.
#pragma once

#include "core/calibration/calibration.h"
#include "protocol/json/field.h"

namespace ark::protocol {

/// The marks alone; a fit that the file holds too is left aside.
CalibrationMarks readCalibrationMarks(const Field& calibration);
/// One that was accepted earlier, with the lens that was fitted then.
Calibration readStoredCalibration(const Field& calibration);
/// The member "picture" of a calibration or a scan.
std::optional<Point> readPictureSize(const Field& holder);

json::object toJson(const CalibrationMarks& marks);
/// The marks, and how well they fit.
json::value toJson(const Calibration& calibration);
/// "scale" and "skew".
json::object toJson(const Gantry& gantry);
Gantry readGantry(const Field& holder);

}  // namespace ark::protocol
