// The values of the setting controller.protocol.
#pragma once

#include <string>
#include <vector>

namespace ark::hal {

/// A Protocol is an index into this list.
std::vector<std::string> driverNames();

}  // namespace ark::hal
