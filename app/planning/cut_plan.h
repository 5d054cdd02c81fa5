// From a verified job to moves that may be sent, under the machine's settings.
#pragma once

#include "app/settings/settings.h"

namespace ark::app {

struct Plan {
    /// Never null.
    std::shared_ptr<const VerifiedCut> cut;
    Feeds feeds;
    /// The estimate for each part of the toolpath.
    std::vector<double> seconds;
    double planningSeconds = 0;
    Messages warnings;
    /// What the knife cuts in each part of the toolpath.
    std::vector<double> knifeMetres = {};
};

/// Throws InputError for moves that must not be made, and Error once `abandon` is asked.
Plan planCut(VerifiedJob verified, const Settings& settings, hal::Protocol protocol,
             const std::string& material, const std::stop_token& abandon = {});
/// The same, after running the verifier.
Plan planCut(const Job& job, const Layout& layout, const Settings& settings, hal::Protocol protocol,
             const std::string& material);
/// The same moves with another material's feeds. Throws InputError for an unknown one.
Plan withMaterial(Plan plan, const Settings& settings, const std::string& material);

/// Throws InputError for a layout whose whole program would not fit in the daemon's memory.
void checkExportSize(const Job& job, const Layout& layout);
}  // namespace ark::app
