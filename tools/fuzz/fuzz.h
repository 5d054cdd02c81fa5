// What all fuzz targets share.
#pragma once

#include <string_view>

namespace ark::fuzz {

/// Each target defines it. It may throw InputError; any other exception is a finding.
void feed(std::string_view bytes);

/// Stops with a finding unless the promise holds.
void require(bool holds, std::string_view promise);

}  // namespace ark::fuzz
