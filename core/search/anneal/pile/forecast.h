// How hard each part is to place on hides like these, and how much each hide would give.
#pragma once

#include "core/search/anneal/best/tuning.h"
#include "core/search/anneal/pile/pile.h"

namespace ark::best {

struct Forecast {
    /// For each part, as in NestOptions.
    std::vector<double> prices;
    /// For each hide, the priced area of its parts over its own area.
    std::vector<double> density;
};

/// Fills the hides with the order's parts in the order's proportions, for `options.seconds` or its
/// one number of iterations. None if it was stopped, or if no part can lie on the first hide.
std::optional<Forecast> forecast(const Pile& pile, const NestOptions& options,
                                 const std::stop_token& stop, const Tuning& tuning = {});

}  // namespace ark::best
