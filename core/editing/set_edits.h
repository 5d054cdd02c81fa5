// Hand edits that keep matched sets whole. The placements are numbered, and come back so.
#pragma once

#include "core/nesting/options.h"

namespace ark {

/// Less these placements, and the rest of their sets.
std::vector<Placement> withoutSetsOf(const CutList& list, const std::vector<Placement>& placements,
                                     const std::vector<std::size_t>& taken);

/// With the rest of the part's set where the shuttle finds room, and then the part, whose own place
/// must be legal. Nothing if there is no room for them.
std::optional<std::vector<Placement>> withSetOf(const Job& job, std::vector<Placement> placements,
                                                Placement added, Step step);

/// As many as it can of the placements that are not pinned, with the rest of their sets where the
/// shuttle finds room. They need not be numbered, and are not numbered here.
std::vector<Placement> completedInSets(const Job& job, const std::vector<Placement>& placements,
                                       Step step);

/// Pins or frees the placement with all of its set.
void pinSetOf(const CutList& list, std::vector<Placement>& placements, std::size_t index,
              bool pinned);

/// Closes the gaps in the pairs' numbers. Sets that are whole keep their parts, and a set with a
/// pinned part is pinned all through.
void numberAgain(const CutList& list, std::vector<Placement>& placements);

}  // namespace ark
