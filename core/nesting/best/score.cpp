#include "core/nesting/best/score.h"

#include <map>

namespace ark::best {

Point packingAxis(const Job& job) {
    const Box box = job.hide.bounds().clippedTo(job.reach.value_or(job.hide.bounds()));
    return box.width() >= box.height() ? Point{1, 0} : Point{0, 1};
}

Tally quotasOf(const Job& job, double laterLeather) {
    Tally quotas(job.order.parts().size());
    if (laterLeather > 0) {
        double wantedArea = 0;
        for (std::size_t i = 0; i < quotas.size(); ++i) {
            wantedArea += job.order.parts()[i].area() * job.order.wanted(i).total();
        }
        const double share = std::min(1.0, usualYield * job.hide.usableArea() / wantedArea);
        const auto shareOf = [&](int copies) {
            return static_cast<int>(std::ceil(copies * share));
        };
        for (std::size_t i = 0; i < quotas.size(); ++i) {
            quotas[i] = {shareOf(job.order.wanted(i).drawn), shareOf(job.order.wanted(i).mirrored)};
        }
    }
    return quotas;
}

Score scoreOf(const Job& job, const std::vector<Placement>& placements, double laterLeather) {
    const Tally quotas = quotasOf(job, laterLeather);
    const std::vector<Part>& parts = job.order.parts();
    const Tally placed = tally(job.order, placements);
    std::map<int, double, std::greater<>> byPriority;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const int due = std::min(placed[i].drawn, quotas[i].drawn) +
                        std::min(placed[i].mirrored, quotas[i].mirrored);
        byPriority[parts[i].spec().priority] +=
            std::round(parts[i].area()) * (placed[i].total() + (quotaWeight - 1) * due);
    }
    Score score{kitsCompleted(job.order, placements), {}, Box::endless};
    for (const auto& [priority, area] : byPriority) {
        score.areas.push_back(area);
    }
    const Point axis = packingAxis(job);
    for (const Placement& placement : placements) {
        const Motion move(placement.pose);
        for (const Point p : parts[placement.part].shape().outline) {
            if (!placement.pinned) {
                score.remnant =
                    std::min(score.remnant, dot(job.hide.bounds().high - move(p), axis));
            }
        }
    }
    return score;
}

}  // namespace ark::best
