// A whole order of rectangles on as few identical sheets as possible.
#pragma once

#include <stop_token>

#include "core/model/layout.h"
#include "core/nesting/step_budget.h"

namespace ark::exact {

struct SheetPlanOptions {
    /// How many sheets there are.
    std::size_t sheets = 500;
    /// The same steps, seed and breaks give the same plan.
    std::uint64_t steps = 1'000'000'000;
    std::uint64_t seed = 1;
    /// Whether this share of the time has passed; never, if absent.
    std::function<bool(double)> isPast = {};
};

/// One list of placements for each copy of the job's sheet that is cut, the emptiest last and
/// squeezed towards one end. Parts that fit on no sheet are left out. If the sheets do not
/// suffice, higher priorities go first; kits are not kept together. After a stop the plan
/// is still made whole, if that takes only a moment. None unless the sheet and all the wanted parts
/// are rectangles.
std::optional<std::vector<std::vector<Placement>>> planSheets(const Job& job,
                                                              const SheetPlanOptions& options,
                                                              Breaks& breaks,
                                                              const std::stop_token& stop = {});

}  // namespace ark::exact
