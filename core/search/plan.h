// Planning a whole order over a pile of hides.
#pragma once

#include <span>

#include "core/nesting/options.h"

namespace ark {

constexpr std::size_t mostHidesInPile = 1000;

struct PlanProgress {
    std::size_t hidesUsed = 0;
    std::size_t partsPlaced = 0;
    /// An estimate of the order yield, in percent.
    double yield = 0;
};

struct PlanControl {
    /// Ends the run early with the best legal plan so far.
    std::stop_token stop;
    /// Called before the search if some parts are proved to fit on no hide, and after it if some
    /// matched sets have fitted on none.
    std::function<void(const std::vector<Unplaced>&)> onUnplaceable;
    /// Called with each better plan.
    std::function<void(const PlanProgress&)> onImproved;
    /// A legal plan in hand, which may leave parts out: placements for each job, or empty for none.
    /// The search returns nothing worse, and goes on from its layouts where sets are matched.
    std::vector<std::vector<Placement>> start = {};
};

/// Places every part if it can, and then uses the least leather, by the method `best`. The jobs
/// share one order, and `options.seconds` is for each of them. Copies of one hide should stand
/// together: time and memory go only to as many of them as might be needed.
///
/// Returns a layout for each job, without placements where the hide stays untouched. A layout's
/// `unplaced` is what it and those before it leave. Run verify() on each before it is used.
/// Throws InputError for options out of range, for pinned parts, or for too many hides.
std::vector<Layout> planOrder(std::span<const Job> jobs, const NestOptions& options,
                              const PlanControl& control = {});

}  // namespace ark
