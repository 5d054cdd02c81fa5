#include "core/verify/cautions.h"

#include <map>

#include "core/model/checks.h"
#include "core/stretch/zoning.h"
#include "core/verify/figure.h"

namespace ark {

Messages unheldGrains(const Job& job, const std::vector<Placement>& placements) {
    const auto hasGrain = [&](const Placement& placement) {
        return job.list.parts().at(placement.part).spec().grain.has_value();
    };
    if (job.hide.stretch().empty() || std::ranges::none_of(placements, hasGrain)) {
        return {};
    }
    // Wider than the seams between a hide's own zones and the added ones.
    constexpr double seam = 0.05;
    Messages estimates;
    const Hide zoned = withGapsZoned(job.hide, {}, estimates);
    std::vector<verifying::Figure> zones;
    for (const StretchZone& zone : zoned.stretch()) {
        zones.emplace_back(Polygon{zone.outline, {}});
    }
    std::map<std::size_t, std::vector<Point>> poles;
    for (const Placement& placement : placements) {
        const Part& part = job.list.parts().at(placement.part);
        const Point pole = verifying::moved(part.pole(), placement.pose);
        const auto holds = [&](const auto& zone) { return zone.covers(pole, seam); };
        if (hasGrain(placement) && std::ranges::none_of(zones, holds)) {
            poles[placement.part].push_back(pole);
        }
    }
    Messages warnings;
    for (const auto& [part, places] : poles) {
        warnings.push_back(coded("caution_grain_unheld", job.list.parts()[part].id(),
                                 describe(places.front()), places.size()));
    }
    return warnings;
}

}  // namespace ark
