// Coarse rings that are sure to cover a fine one.
#pragma once

#include "core/geometry/polygon.h"

namespace ark {

/// They cover all within `by` of the ring, and about a millimetre more. mitred() would turn narrow
/// bays inside out.
std::vector<Ring> grownRings(const Ring& ring, double by);

}  // namespace ark
