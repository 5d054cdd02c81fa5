// From a layout to moves that may be sent, under the machine's settings.
#pragma once

#include "app/settings/settings.h"

namespace ark::app {

/// Only planCut() makes one, so its layout is verified and its moves are on the table.
struct Plan {
    Toolpath toolpath;
    Feeds feeds;
    /// The estimate for each part of the toolpath.
    std::vector<double> seconds;
    double planningSeconds = 0;
};

/// Throws InputError for a layout that must not be cut.
Plan planCut(const Job& job, const Layout& layout, const Settings& settings, hal::Protocol protocol,
             const std::string& material);

/// The whole program, in "gcode" or "hpgl", or the drawing in "dxf". Throws InputError.
std::string exportCut(const Job& job, const Layout& layout, const Settings& settings,
                      std::string_view format, const std::string& material);

}  // namespace ark::app
