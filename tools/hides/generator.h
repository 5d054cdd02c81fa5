// Lifelike cattle hides for simulations and tests.
#pragma once

#include <cstdint>

#include "core/model/hide.h"

namespace ark::tools {

/// The hide lies with its tail at the left and its backbone along x, inside a box of about
/// `length` by `width` whose lower left corner is at (50, 50).
struct HideRecipe {
    std::uint64_t seed = 1;
    double length = 2400;
    double width = 2000;
    int outlinePoints = 500;
    int defects = 20;
    int zones = 8;
};

/// As in real scans, some defects cross the outline and each other. Throws InputError for a
/// recipe out of range.
HideScan generateHide(const HideRecipe& recipe);

}  // namespace ark::tools
