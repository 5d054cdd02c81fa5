// Which angles a part may take, and where: its rotations, its grain and its regions.
#pragma once

#include <optional>

#include "core/model/layout.h"

namespace ark {

/// The angle a part takes unless the stretch forbids it.
double firstAngle(const Part& part);
bool isListedAngle(const Part& part, double angle);
/// Whether the part's place on this hide can matter to its angle or forbid it.
bool dependsOnZone(const Hide& hide, const Part& part);

/// The first stretch zone that holds the point, or null.
const StretchZone* zoneAt(const Hide& hide, Point p);
/// Degrees, from -90 to 90, by which the grain is turned past the zone's direction; 0 without one.
double grainError(const Part& part, bool mirrored, double angle, const StretchZone& zone);
/// Degrees by which it may be.
double grainTolerance(const Part& part, const StretchZone& zone);
/// The allowed angle that best lines the grain up with the zone; of equals, the nearest to `near`.
double alignedAngle(const Part& part, bool mirrored, const StretchZone& zone, double near);

/// The stretch rule and the regions, for a part whose pole lies at `pole` on the hide.
bool suitsZone(const Hide& hide, const Part& part, bool mirrored, double angle, Point pole);

}  // namespace ark
