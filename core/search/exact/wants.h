// The copies that an exact search may place, and what each is worth.
#pragma once

#include "core/model/layout.h"

namespace ark::exact {

/// Millimetres by which a clearance may be missed, so that rounded coordinates still tile.
/// The verifier allows 0.005.
constexpr double tolerance = 0.004;
/// A vertex this close to the line between its neighbours is no corner.
constexpr double straightness = 0.01;

/// One hand of a part.
struct Want {
    std::size_t part = 0;
    bool mirrored = false;
    int count = 0;
    /// Of one copy: its area times its price, and far more for each step up in priority.
    double value = 0;
};

/// What is wanted beyond the pinned parts. `prices` are as in NestOptions.
std::vector<Want> wantsOf(const CutList& list, const std::vector<Placement>& pinned,
                          const std::vector<double>& prices);

/// What one of the searches found, without the pinned parts.
struct Fit {
    std::vector<Placement> placements;
    double value = 0;
    bool allPlaced = false;
    /// The parts with their gaps cover the sheet, or all of it up to a straight cut across.
    bool tight = false;
};

}  // namespace ark::exact
