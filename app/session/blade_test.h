// A small square in the waste of the hide that is being cut, to try a new blade on.
#pragma once

#include "app/session/ports.h"

namespace ark::app {

constexpr double bladeTestSide = 15;

struct BladeTest {
    Plan plan;
    Point centre;
    /// The job with the square as a defect, so that no later part is laid on it.
    std::shared_ptr<const Job> marked;
};

/// It keeps clear of every part, cut or not, and of the remnant if it can. Throws
/// protocol::Refusal if the waste has no room.
BladeTest planBladeTest(const hal::JobRecord& record, const Settings& settings);

}  // namespace ark::app
