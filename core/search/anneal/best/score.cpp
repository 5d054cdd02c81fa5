#include "core/search/anneal/best/score.h"

#include <map>

namespace ark::best {

Score scoreOf(const Job& job, const std::vector<Placement>& placements,
              const NestOptions& options) {
    const std::vector<Part>& parts = job.list.parts();
    const Tally placed = tally(job.list, placements);
    std::map<int, double, std::greater<>> byPriority;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        byPriority[job.list.priorityOf(i)] +=
            std::round(parts[i].area() * (options.prices.empty() ? 1 : options.prices[i])) *
            placed[i].total();
    }
    // Matched sets are whole anyway, and counting them would only favour the small sizes. Nor may
    // the kits of one order go before the parts of another.
    const bool countsKits = !job.list.hasMatching() && job.list.orders().size() == 1;
    Score score{countsKits ? kitsCompleted(job.list, placements) : 0, {}};
    for (const auto& [priority, area] : byPriority) {
        score.areas.push_back(area);
    }
    return score;
}

}  // namespace ark::best
