// HPGL and HP-GL/2 plot files.
#pragma once

#include "protocol/import/options.h"

namespace ark::protocol {

/// A pen's number is its layer. Throws InputError.
PatternFile readHpgl(std::string_view bytes, const ImportOptions& options, Intake& intake);

}  // namespace ark::protocol
