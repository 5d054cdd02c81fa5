// The one way from the camera's message to a hide.
#pragma once

#include "app/commands/request.h"
#include "app/session/ports.h"
#include "app/settings/settings.h"
#include "core/calibration/calibration.h"

namespace ark::app {

struct Scanned {
    Arrival arrival;
    Messages warnings;
    /// "To stock, do not cut".
    bool toStock = false;
    /// What the camera says of the last hide that was cut: whether this is more of it, and how far
    /// it has moved since.
    std::optional<bool> continues = std::nullopt;
    std::optional<double> feed = std::nullopt;
    /// As readPhoto() gives it.
    std::string photo = {};
};

/// Throws InputError.
Scanned readScan(const protocol::Field& message, const Calibration* calibration,
                 const Settings& settings);
/// Throws InputError.
double feedIn(const protocol::Field& feed);
/// The hide is not cut until the operator has answered this. An empty one changes nothing.
void addCaution(Scanned& scanned, const Message& caution);

}  // namespace ark::app
