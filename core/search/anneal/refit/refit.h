// Method `best` from a warm start: a planned layout that no longer quite fits its hide.
#pragma once

#include "core/nesting/options.h"
#include "core/search/anneal/best/tuning.h"

namespace ark::best {

struct RefitStart {
    /// They may overlap a little. Each has a listed angle, and is wanted beside the pinned parts.
    std::vector<Placement> placements;
    /// The copies that are planned for this hide, and for those after it; the latter may be empty.
    Tally planned;
    Tally reserved;
    /// No hide comes after it.
    bool last = false;
};

/// A legal layout, the pinned parts first. Once the whole order is placed, the rest of the time
/// goes to the remnant.
std::vector<Placement> refit(const Job& job, const RefitStart& start, const NestOptions& options,
                             const NestControl& control, const Tuning& tuning = {});

}  // namespace ark::best
