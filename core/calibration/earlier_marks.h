// Tells marks from before a change of the machine from fresh ones, where their file does not say.
#pragma once

#include "core/calibration/calibration.h"

namespace ark {

/// A few points of a calibration's map, and the frame that it held in, to know it by later.
CalibrationMarks keepsakeOf(const Calibration& calibration, const MachineFrame& frame);

/// The frame that these marks were made in. Under a camera that has not moved, fresh marks follow a
/// change of the frame, so marks that agree with an earlier map instead are as old as that map.
/// `earlier` has keepsakes, the newest first.
MachineFrame frameOfMarks(const Calibration& calibration,
                          const std::vector<CalibrationMarks>& earlier, const MachineFrame& now);

}  // namespace ark
