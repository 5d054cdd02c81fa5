// The one way from the camera's message to a hide.
#pragma once

#include "app/commands/request.h"
#include "app/session/ports.h"
#include "core/calibration/calibration.h"

namespace ark::app {

struct Scanned {
    Arrival arrival;
    Messages warnings;
    /// "To stock, do not cut".
    bool toStock = false;
};

/// Throws InputError.
Scanned readScan(const protocol::Field& message, const Calibration* calibration);
/// The hide is not cut until the operator has answered this. An empty one changes nothing.
void addCaution(Scanned& scanned, const Message& caution);

}  // namespace ark::app
