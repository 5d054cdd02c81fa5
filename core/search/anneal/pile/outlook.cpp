#include "core/search/anneal/pile/outlook.h"

#include <numeric>

namespace ark::best {
namespace {

/// The hides to come may be worse than those seen, and then it is the large parts that are left.
std::vector<double> cautiousPrices(const CutList& list, std::vector<double> prices,
                                   const Tuning& tuning) {
    double area = 0;
    double value = 0;
    for (std::size_t i = 0; i < prices.size(); ++i) {
        const double wanted = list.parts()[i].area() * list.wanted(i).total();
        prices[i] = std::pow(prices[i] > 0 ? prices[i] : 1, tuning.priceTrust) *
                    std::pow(list.parts()[i].area(), tuning.sizeBonus / 2);
        area += wanted;
        value += wanted * prices[i];
    }
    for (double& price : prices) {
        price = std::clamp(std::round(100 * price * area / value) / 100, tuning.lowestPrice,
                           tuning.highestPrice);
    }
    // Whole kits keep the mix even by themselves.
    for (const PartSet& kit : list.kits()) {
        for (const SetMember& member : kit.members) {
            prices[member.part] = 1;
        }
    }
    return prices;
}

}  // namespace

Outlook lookAhead(const Job& job, std::span<const Hide> others, const NestOptions& options,
                  const std::stop_token& stop, const Tuning& tuning) {
    if (stop.stop_requested()) {
        return {};
    }
    std::vector<Job> jobs(others.empty() ? 2 : 1, job);
    for (const Hide& hide : others) {
        jobs.push_back({hide, job.list, job.reach});
    }
    const std::optional<Forecast> found = forecast(Pile(jobs), options, stop, tuning);
    if (!found) {
        return {};
    }
    Outlook outlook{cautiousPrices(job.list, found->prices, tuning)};
    const double theirs = std::accumulate(found->density.begin() + 1, found->density.end(), 0.0);
    if (!others.empty() && theirs > 0) {
        outlook.relativeYield =
            found->density.front() * static_cast<double>(others.size()) / theirs;
    }
    return outlook;
}

}  // namespace ark::best
