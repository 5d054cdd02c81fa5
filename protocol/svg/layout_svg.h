// The picture of a layout.
#pragma once

#include <string>

#include "core/model/layout.h"

namespace ark::protocol {

/// True scale: hide, defects, zones, labelled parts, a legend and the yield.
std::string toSvg(const Job& job, const Layout& layout);
/// The same without parts.
std::string toSvg(const Hide& hide);

}  // namespace ark::protocol
