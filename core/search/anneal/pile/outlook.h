// From a forecast to the prices that the search on the hide at hand is given.
#pragma once

#include "core/search/anneal/pile/forecast.h"

namespace ark::best {

struct Outlook {
    /// As in NestOptions; empty if there was no forecast.
    std::vector<double> prices;
    /// What the hide would give for the parts that are left, over what the others would.
    double relativeYield = 1;
};

/// `others` stand for the hides to come; with none, the job's own hide does.
Outlook lookAhead(const Job& job, std::span<const Hide> others, const NestOptions& options,
                  const std::stop_token& stop, const Tuning& tuning = {});

}  // namespace ark::best
