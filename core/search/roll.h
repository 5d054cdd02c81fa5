// Nesting on a roll of one width, in the shortest length.
#pragma once

#include "core/model/layout.h"

namespace ark {

/// A sheet of this width, long enough for the order if the longest sheet is. Throws InputError.
Hide rollFor(const CutList& list, double width);

/// The same roll, cut off a margin beyond the last part. It is unchanged if there is none.
Hide cutToLength(const Job& roll, const std::vector<Placement>& placements);

}  // namespace ark
