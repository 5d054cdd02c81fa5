// Nesting one hide with an eye on the hides that are still to come.
#pragma once

#include <span>

#include "core/nesting/options.h"

namespace ark {

struct ForesightLayout {
    /// Its search record has the prices, so nest() repeats it.
    Layout layout;
    /// The hide would be used badly for what is left of the order: another is likely to do better.
    bool setAside = false;
};

/// As nest(), but `best` first spends a share of its time on pricing the parts by how hard they are
/// to place on this hide and on `others`, which stand for those to come.
ForesightLayout nestWithForesight(const Job& job, std::span<const Hide> others,
                                  const NestOptions& options, const NestControl& control = {});

}  // namespace ark
