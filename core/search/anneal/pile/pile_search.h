// The stages of the search over a pile, on all its threads.
#pragma once

#include "core/search/anneal/pile/pile_walker.h"

namespace ark::best {

/// Improves on `best` from `firstStage` on, and calls `onImproved` with each better plan. There is
/// a scene for each hide, null where no part can lie; `wanted` is by kind.
Plan searchPile(const Pile& pile, std::span<const Scene* const> scenes,
                const std::vector<int>& wanted, Plan best, SearchBudget& budget,
                std::size_t firstStage, const std::function<void(const Plan&)>& onImproved);

}  // namespace ark::best
