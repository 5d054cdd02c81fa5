// The ark-hide format.
#pragma once

#include "core/model/hide.h"
#include "protocol/json/field.h"

namespace ark::protocol {

/// The scan as sent, before any calibration or repair. Throws InputError.
HideScan readHideScan(const Field& hide);
/// Reads and repairs. Throws InputError.
Hide parseHide(std::string_view bytes, Messages& warnings);
std::vector<StretchZone> readStretchZones(const Field& holder);

json::value toJson(const HideScan& scan);
json::value toJson(const std::vector<StretchZone>& zones);

}  // namespace ark::protocol
