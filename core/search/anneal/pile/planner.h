// Method `best` over a whole pile of hides.
//
// - A part's price rises while too few copies are placed, and falls while there are too many. A
//   copy too many may be placed, for less; the worse of the two places then goes to another part.
// - At first every hide is filled. Those with the least value for their area are set aside, as long
//   as the others can hold the order.
// - The remnant's line moves in while all parts fit, and out while some are missing.
// - With few parts to a hide, each good set of parts is remembered, and a covering search picks one
//   set for each hide. With one hide, the last stages each try a little less leather.
// - Each thread runs its own search, and all share the best plan.
#pragma once

#include "core/nesting/step_budget.h"
#include "core/search/anneal/best/tuning.h"
#include "core/search/anneal/pile/pile.h"
#include "core/search/invariants.h"

namespace ark::best {

struct Planned {
    Plan plan;
    SearchRecord record;
};

/// The layouts, with what they leave of the list shuttled onto one hide after another.
Plan shuttledOver(const Pile& pile, std::vector<std::vector<Placement>> byHide, Step step,
                  StepBudget steps);

/// Searches for `options.seconds` for each hide that might be used, and is never worse than the
/// shuttle, hide after hide, unless a stop breaks that off, which `breaks` then marks.
/// `unplaceable` lists parts that are known to fit on no hide.
/// `start` is a plan in hand, or empty. Matched sets are left to planInTurn().
Planned planPile(const Pile& pile, PlacementsByHide start, const NestOptions& options,
                 Breaks& breaks, const std::stop_token& stop,
                 const std::vector<Unplaced>& unplaceable,
                 const std::function<void(const Plan&)>& onImproved, const Tuning& tuning = {});

}  // namespace ark::best
