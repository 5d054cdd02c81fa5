// Whether a Grbl controller's own settings agree with ours.
#pragma once

#include "hal/controller/driver.h"
#include "protocol/gcode/grbl_setup.h"

namespace ark::hal {

/// Why it must not move, as "remedied" with all causes and all remedies; empty if it may.
Message contradictions(const protocol::GrblSetup& setup, const DriverOptions& options,
                       bool givesMachinePosition);
/// What could not be checked, or may stop a job later.
Messages cautions(const protocol::GrblSetup& setup, const DriverOptions& options);

}  // namespace ark::hal
