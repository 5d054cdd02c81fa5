// Chooses the hides that a draft uses, and moves its line.
#pragma once

#include "core/search/anneal/pile/draft.h"

namespace ark::best {

/// The value of a draft's parts over that of the order.
double fillOf(const Draft& draft, const PricedDemand& demand);

/// Sets aside the hides of the lowest `density` while more than `leather` is in use, and as long as
/// the others hold the order's value.
void setWorstAside(Draft& draft, const PricedDemand& demand, const std::vector<double>& density,
                   double leather);

/// Draws the line where the value beyond the order's can be given up most cheaply.
void drawLine(Draft& draft, const PricedDemand& demand, Random& random);

/// Saves this much more leather, or less if it is negative. A hide is set aside or taken back when
/// the line runs off it.
void moveLine(Draft& draft, const PricedDemand& demand, double area, Random& random);

}  // namespace ark::best
