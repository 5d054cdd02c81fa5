// Plans a list with matched sets over a pile, one hide after another.
#pragma once

#include "core/search/anneal/pile/planner.h"

namespace ark::best {

/// Hides with pinned parts go first, then those of the plan in hand, and then the best of the
/// others. Each is filled with whole sets, and the last takes what is left. `options.seconds` is
/// for all the `useful` hides together. After a stop, parts may be left out.
Planned planInTurn(const Pile& pile, const std::vector<bool>& useful, PlacementsByHide start,
                   const NestOptions& options, const std::stop_token& stop, const Tuning& tuning);

}  // namespace ark::best
