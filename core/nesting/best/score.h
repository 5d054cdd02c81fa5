// Which of two layouts a factory would rather cut.
#pragma once

#include "core/model/layout.h"

namespace ark::best {

/// About the share of a hide that parts can cover.
constexpr double usualYield = 0.8;
constexpr double quotaWeight = 2;

/// The copies that this hide should take, so that hard parts are not left for the last: the same
/// share of every part. None on the last hide.
Tally quotasOf(const Job& job, double laterLeather);

/// Compared member by member; greater is better.
struct Score {
    int kits = 0;
    /// Placed area in whole square millimetres for each priority, the highest first. Copies within
    /// their quota count more.
    std::vector<double> areas;
    /// How far from the far end of the hide the parts stop.
    double remnant = 0;

    friend auto operator<=>(const Score&, const Score&) = default;  // NOLINT(*-nullptr)
};

/// The longer side of the leather: parts are packed from its low end.
Point packingAxis(const Job& job);
Score scoreOf(const Job& job, const std::vector<Placement>& placements, double laterLeather = 0);

/// A legal layout and its score.
struct Result {
    std::vector<Placement> placements;
    Score score;
};

}  // namespace ark::best
