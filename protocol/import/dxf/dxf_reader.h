// DXF from R12 to 2018, plain or AAMA/ASTM.
#pragma once

#include "protocol/import/options.h"

namespace ark::protocol {

/// Throws InputError.
PatternFile readDxf(std::string_view bytes, const ImportOptions& options, Intake& intake);

}  // namespace ark::protocol
