// Which of two layouts a factory would rather cut.
#pragma once

#include "core/nesting/options.h"

namespace ark::best {

/// About the share of a hide that parts can cover.
constexpr double usualYield = 0.8;

/// Compared member by member; greater is better.
struct Score {
    int kits = 0;
    /// Placed area in whole square millimetres for each priority, the highest first. Parts with a
    /// higher price count more.
    std::vector<double> areas;

    friend auto operator<=>(const Score&, const Score&) = default;  // NOLINT(*-nullptr)
};

Score scoreOf(const Job& job, const std::vector<Placement>& placements,
              const NestOptions& options = {});

/// A legal layout and its score.
struct Result {
    std::vector<Placement> placements;
    Score score;
};

}  // namespace ark::best
