#include "app/offline/pile_cost.h"

#include "core/stock/leather_split.h"
#include "core/toolpath/verified_cut.h"

namespace ark::app {

void CutPile::add(const Job& job, const Layout& layout, std::optional<double> price) {
    layouts.push_back(VerifiedJob(job, layout).layout());
    jobs.push_back(job);
    prices.push_back(price);
}

std::vector<std::size_t> cuttingOrder(std::span<const Job> jobs, std::span<const Layout> layouts) {
    const std::optional<PileRemnant> remnant = findPileRemnant(jobs, layouts);
    std::vector<std::size_t> turns;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        if (!layouts[i].placements.empty() && (!remnant || remnant->hide != i)) {
            turns.push_back(i);
        }
    }
    if (remnant) {
        turns.push_back(remnant->hide);
    }
    return turns;
}

int copiesWanted(const CutList& list) {
    int copies = 0;
    for (std::size_t part = 0; part < list.parts().size(); ++part) {
        copies += list.wanted(part).total();
    }
    return copies;
}

protocol::PlanFigures pileFigures(const CutPile& pile, const CutList& rest, double leastRemnant) {
    Costing costing{.hides = static_cast<int>(pile.jobs.size()), .netPrice = 0};
    std::optional<double> cost = 0;
    double largestRemnant = 0;
    for (std::size_t i = 0; i < pile.jobs.size(); ++i) {
        const std::vector<Placement>& placements = pile.layouts[i].placements;
        const std::optional<Remnant> remnant = findRemnant(pile.jobs[i], placements);
        const double saved = remnant ? remnant->area : 0;
        largestRemnant = std::max(largestRemnant, saved);
        const LeatherSplit split = splitLeather(
            pile.jobs[i], placements, saved >= leastRemnant * 1e6 ? remnant : std::nullopt);
        costing.leather += split;
        costing.netPrice = sumOfPrices(costing.netPrice, netPriceOf(split, pile.prices[i]));
        cost = sumOfPrices(cost, pile.prices[i]);
    }
    if (const std::optional<double> pair = areaOfPair(rest)) {
        costing.pairs = costing.leather.parts / *pair;
    }
    return {std::round(1000 * orderYieldPercent(pile.jobs, pile.layouts, largestRemnant)) / 1000,
            copiesWanted(rest), protocol::roundedPrice(cost), protocol::reportOf(costing)};
}

}  // namespace ark::app
