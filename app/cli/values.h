// Numbers in option values.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/geometry/point.h"

namespace ark::app {

/// "95,50" as "95.50", and any other text as it is. Throws InputError naming the option for
/// "1,200", which may be a thousand.
std::string withDecimalPoint(const std::string& option, std::string text);

/// "1400x1000" or "20,35". With `oneForBoth`, "10" means 10 and 10. Throws InputError naming
/// the option.
Point parsePair(const std::string& option, const std::string& text, bool oneForBoth = false);

/// Whole numbers with commas between them, in brackets or not. Throws InputError.
std::vector<std::uint64_t> parseCounts(const std::string& option, const std::string& text);

}  // namespace ark::app
