// What must hold of every layout and plan that a search offers. For assertions.
#pragma once

#include <span>

#include "core/model/layout.h"

namespace ark {

/// The verifier finds no fault, but for those of pinned parts, which a search takes as given.
bool isLegal(const Job& job, const std::vector<Placement>& placements);
/// Every copy beyond those wanted is pinned.
bool isWithinOrder(const CutList& list, const std::vector<Placement>& placements);
bool keepsPinned(const std::vector<Placement>& placements, const std::vector<Placement>& pinned);

using PlacementsByHide = std::span<const std::vector<Placement>>;
bool placesNoCopyTwice(const CutList& list, PlacementsByHide byHide);
bool isLegalOnEachHide(std::span<const Job* const> jobs, PlacementsByHide byHide);

}  // namespace ark
