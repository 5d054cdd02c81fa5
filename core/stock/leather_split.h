// Where the leather of a hide goes.
#pragma once

#include "core/costing/costing.h"
#include "core/model/remnant.h"

namespace ark {

/// Each spot of waste goes by the two things that are nearest to it: to the edge if one is the
/// outline, else to the defects if one is a defect. The shares are sampled; the sum is exact.
LeatherSplit splitLeather(const Job& job, const std::vector<Placement>& placements,
                          const std::optional<Remnant>& remnant);

/// The area of all the order's parts over the number of its kits; none if it has no kits.
std::optional<double> areaOfPair(const CutList& list);

}  // namespace ark
