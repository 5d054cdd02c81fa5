// What diagnosis can still use of a settings file that the daemon refuses.
#pragma once

#include "app/settings/settings.h"

namespace ark::app {

struct SalvagedSettings {
    /// Of a broken file, these have only the state folder, the control socket and `masked`, as far
    /// as their own lines are sound.
    Settings settings;
    /// Why the daemon refuses the file; empty if it does not.
    Message damage;
};

/// Throws InputError only if the file cannot be read at all.
SalvagedSettings salvageSettings(const std::filesystem::path& file);

}  // namespace ark::app
