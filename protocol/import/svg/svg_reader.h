// SVG drawings, at the scale their exporter meant.
#pragma once

#include "protocol/import/options.h"

namespace ark::protocol {

/// The page's lower left corner becomes the origin. Throws InputError.
PatternFile readSvg(std::string_view bytes, const ImportOptions& options, Intake& intake);

}  // namespace ark::protocol
