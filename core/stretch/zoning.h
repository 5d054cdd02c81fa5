// From a hide as scanned to the hide to nest on.
#pragma once

#include "core/model/cut_list.h"
#include "core/stretch/zone_grid.h"

namespace ark {

/// The hide with the zones of the nine-zone model, unless it has zones of its own.
/// Throws InputError.
Hide withNineZones(const Hide& hide, const StretchSettings& settings, Messages& warnings);

/// Where the settings' mode calls for it with this order, leather that lies in no zone of the
/// hide's own gets zones: one along a sheet, or else the nine. Warns of what was estimated, and of
/// regions that the hide lacks. Throws InputError.
Hide hideToNestOn(const Hide& hide, const CutList& list, const StretchSettings& settings,
                  Messages& warnings);
/// The same for a roll, whose length lies along x however little of it is used.
Hide rollToNestOn(const Hide& roll, const CutList& list, const StretchSettings& settings,
                  Messages& warnings);
bool isRollZone(const StretchZone& zone);

/// The hide's own zones, and then the usual ones where those leave leather bare. Throws InputError.
Hide withGapsZoned(const Hide& hide, const StretchSettings& settings, Messages& warnings);

}  // namespace ark
