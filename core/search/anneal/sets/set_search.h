// Method `best` on one hide, for a list with matched sets.
//
// - The hide gets a quota of whole sets, and prices steer the annealing towards just those parts.
// - While the layout is soft, the quota follows what the hide proves to hold. Then the number of
// its
//   sets stands, their parts grow dearer, and loose parts give way to them.
// - Brief trials follow, each from the last layout: with a smaller quota until one is met, and then
//   with larger ones. A set changes its size in place, so a step can be far less than one set.
#pragma once

#include "core/nesting/options.h"
#include "core/nesting/step_budget.h"
#include "core/search/anneal/best/tuning.h"

namespace ark::best {

/// As search(). `start` is a layout to go on from, or empty: its parts may overlap a little, and
/// are wanted beside the pinned ones.
Layout searchSets(const Job& job, const std::vector<Placement>& start, const NestOptions& options,
                  const NestControl& control, Breaks& breaks, const Tuning& tuning = {});

}  // namespace ark::best
