// Which of two layouts a factory would rather cut.
#pragma once

#include "core/model/layout.h"

namespace ark::best {

/// Compared member by member; greater is better.
struct Score {
    int kits = 0;
    /// Placed area in whole square millimetres for each priority, the highest first.
    std::vector<double> areas;
    /// How far from the far end of the hide the parts stop.
    double remnant = 0;

    friend auto operator<=>(const Score&, const Score&) = default;
};

/// The longer side of the leather: parts are packed from its low end.
Point packingAxis(const Job& job);
Score scoreOf(const Job& job, const std::vector<Placement>& placements);

/// A legal layout and its score.
struct Result {
    std::vector<Placement> placements;
    Score score;
};

}  // namespace ark::best
