// Method `best`: annealing over layouts whose parts may overlap, ever less.
#pragma once

#include "core/nesting/best/tuning.h"
#include "core/nesting/options.h"

namespace ark::best {

/// Fills in the layout's placements and search record. Never worse than the shuttle.
Layout search(const Job& job, const NestOptions& options, const NestControl& control,
              const Tuning& tuning = {});

}  // namespace ark::best
