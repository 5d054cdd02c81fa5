// Turns rings as scanners and digitisers give them into simple ones.
// `name` says which ring it is in errors and warnings. Results run counter-clockwise.
#pragma once

#include <string>

#include "core/geometry/polygon.h"
#include "core/model/checks.h"

namespace ark {

/// The largest loop of a hide's outline. Slits and loops inside it are added to `defects`, so
/// that no leather is gained. Throws if a crossing leaves the shape in doubt.
Ring repairOutline(const Ring& ring, const Message& name, std::vector<Ring>& defects,
                   Messages& warnings);

/// Rings that together cover all that a defect or poor zone marks, scratches and pricks included.
std::vector<Ring> repairBlemish(const Ring& ring, const Message& name, Messages& warnings);

/// A ring whose shape matters as drawn, such as a part's: only specks and spikes are dropped.
Ring repairShape(const Ring& ring, const Message& name, Messages& warnings);

}  // namespace ark
