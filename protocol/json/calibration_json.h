// The ark-calibration format.
#pragma once

#include "core/calibration/calibration.h"
#include "protocol/json/field.h"

namespace ark::protocol {

/// Reads the point pairs and fits them; they must check each other. Throws InputError.
Calibration readCalibration(const Field& calibration);
/// One that was accepted earlier, perhaps with no marks to spare. Throws InputError.
Calibration readStoredCalibration(const Field& calibration);
/// The pairs, and how well they fit.
json::value toJson(const Calibration& calibration);

}  // namespace ark::protocol
