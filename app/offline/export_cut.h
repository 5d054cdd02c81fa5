// A cut as a file for another machine.
#pragma once

#include "app/planning/cut_plan.h"

namespace ark::app {

/// The whole program, in "gcode" or "hpgl", or the drawing in "dxf". Throws InputError.
std::string exportCut(const VerifiedJob& verified, const Settings& settings,
                      std::string_view format, const std::string& material);

}  // namespace ark::app
