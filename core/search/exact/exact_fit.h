// Layouts in which straight-edged parts tile a straight-edged sheet, or nearly do.
#pragma once

#include "core/model/layout.h"
#include "core/nesting/step_budget.h"

namespace ark::exact {

struct FitOptions {
    /// Legal placements that stay; they count against the order.
    std::vector<Placement> pinned;
    /// As in NestOptions: what a square millimetre of each part is worth. Empty if all are alike.
    std::vector<double> prices;
};

/// The most work that a fit is worth. Most jobs take a fraction of it.
constexpr std::uint64_t usualSteps = 200'000'000;

struct ExactFit {
    /// The pinned parts first.
    std::vector<Placement> placements;
    /// Whether another search has next to nothing to gain: the sheet is full of the parts that are
    /// worth most, or all are placed and leave hardly any waste.
    bool settled = false;
};

/// The most valuable layout that was found, by priority and then by price; kits are not kept
/// together. None, and at once, unless the sheet and all the wanted parts have few corners or
/// are all rectangles; none also if it placed nothing.
std::optional<ExactFit> fitExactly(const Job& job, const FitOptions& options = {},
                                   StepBudget effort = StepBudget(usualSteps));

}  // namespace ark::exact
