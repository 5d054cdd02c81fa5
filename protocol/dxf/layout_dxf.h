// A layout as a DXF drawing.
#pragma once

#include <string>

#include "core/model/layout.h"

namespace ark::protocol {

/// R12 in millimetres and hide coordinates, with the shapes as they are cut. Nothing is verified.
std::string layoutToDxf(const Job& job, const Layout& layout);

}  // namespace ark::protocol
