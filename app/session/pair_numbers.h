// The numbers of the pairs in a layout for the table.
#pragma once

#include "core/model/backlog.h"
#include "core/model/layout.h"

namespace ark::app {

/// As numberPairs(), but a part that any hide may give goes first to the pairs that lack it. So the
/// copy that stands in for a rejected one has that one's number, and no number is given twice.
void numberForTable(const CutList& list, const PairsOwed& owed, std::vector<Placement>& placements);

}  // namespace ark::app
