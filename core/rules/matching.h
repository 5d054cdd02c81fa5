// The rules of matching: a hide holds only whole sets, and mates lie near each other.
#pragma once

#include "core/model/layout.h"

namespace ark {

/// For each placement of a part that needs one, the index of its mate, if it has one.
std::vector<std::optional<std::size_t>> matesOf(const CutList& list,
                                                const std::vector<Placement>& placements);

/// The placements less those that complete no matched set, of which the later ones go first.
/// Pinned parts stay, even if they then break a rule.
std::vector<Placement> inWholeSets(const CutList& list, std::vector<Placement> placements);

/// Gives each placement of a kit's part, or of a part with a mate, the number of its pair. The
/// parts of one matched set are chosen to lie near each other.
void numberPairs(const CutList& list, std::vector<Placement>& placements);

/// The placements that make one matched set with this one, itself included. They must be numbered.
std::vector<std::size_t> setAround(const CutList& list, const std::vector<Placement>& placements,
                                   std::size_t index);

}  // namespace ark
