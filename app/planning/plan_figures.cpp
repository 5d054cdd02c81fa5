#include "app/planning/plan_figures.h"

#include "protocol/control/status.h"

namespace ark::app {

protocol::PlanFigures sumOf(std::span<const HideFigures> hides, int unplaced) {
    Costing costing{.hides = static_cast<int>(hides.size()), .netPrice = 0};
    protocol::PlanFigures sum{.unplaced = unplaced};
    double usable = 0;
    double largestRemnant = 0;
    for (const HideFigures& hide : hides) {
        costing.leather += hide.split;
        costing.pairs += hide.pairs;
        costing.netPrice = sumOfPrices(costing.netPrice, netPriceOf(hide.split, hide.price));
        sum.knownCost += hide.price.value_or(0);
        sum.unpriced += hide.price ? 0 : 1;
        usable += hide.usable;
        largestRemnant = std::max(largestRemnant, hide.remnant);
    }
    if (usable > largestRemnant) {
        sum.yield = protocol::rounded(100 * costing.leather.parts / (usable - largestRemnant));
    }
    sum.knownCost = protocol::roundedPrice(sum.knownCost).value_or(0);
    sum.cost = sum.unpriced == 0 ? std::optional(sum.knownCost) : std::nullopt;
    sum.costing = protocol::reportOf(costing);
    return sum;
}

}  // namespace ark::app
