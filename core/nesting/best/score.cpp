#include "core/nesting/best/score.h"

#include <map>

namespace ark::best {

Point packingAxis(const Job& job) {
    const Box box = job.hide.bounds().clippedTo(job.reach.value_or(job.hide.bounds()));
    return box.width() >= box.height() ? Point{1, 0} : Point{0, 1};
}

Score scoreOf(const Job& job, const std::vector<Placement>& placements) {
    const std::vector<Part>& parts = job.order.parts();
    const Tally placed = tally(job.order, placements);
    std::map<int, double, std::greater<>> byPriority;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        byPriority[parts[i].spec().priority] += std::round(parts[i].area()) * placed[i].total();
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
