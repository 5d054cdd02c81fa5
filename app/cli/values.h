// Option values that hold two numbers.
#pragma once

#include <string>

#include "core/geometry/point.h"

namespace ark::app {

/// "1400x1000" or "20,35". With `oneForBoth`, "10" means 10 and 10. Throws InputError naming
/// the option.
Point parsePair(const std::string& option, const std::string& text, bool oneForBoth = false);

}  // namespace ark::app
