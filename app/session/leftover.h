// What is left of a hide that has been cut.
#pragma once

#include "app/session/ports.h"
#include "core/model/remnant.h"

namespace ark::app {

/// Those that the knife has touched.
std::vector<Placement> touchedPlacements(const hal::JobRecord& record);
/// The largest piece beyond a straight line, if it has the area that the settings find worth
/// keeping.
std::optional<Remnant> remnantWorthKeeping(const hal::JobRecord& record, const Settings& settings);

/// The hide where it lies: all that the knife has touched is a defect now. Throws InputError if no
/// leather is left.
Arrival leftoverOf(const hal::JobRecord& record, const Settings& settings);

/// Cuts that are too many for a hide count as one. Throws InputError.
Hide withCuts(HideScan scan, const std::vector<Ring>& cuts);

}  // namespace ark::app
