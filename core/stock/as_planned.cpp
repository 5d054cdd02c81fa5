#include <chrono>

#include "core/search/anneal/refit/refit.h"
#include "core/search/exact/tile_job.h"
#include "core/search/nest.h"
#include "core/search/unplaced.h"
#include "core/stock/carried_poses.h"
#include "core/verify/verify.h"

namespace ark::stock {
namespace {

/// With less of the planned area than this carried over, a warm start is no help.
constexpr double leastCarriedShare = 0.75;
/// Of the time; the rest adds the parts that were not planned here.
constexpr double freshSearchShare = 0.7;

void checkPlan(const CutList& list, const PlannedHide& planned) {
    const std::size_t parts = list.parts().size();
    const auto isKnown = [&](const Placement& placement) { return placement.part < parts; };
    if (!std::ranges::all_of(planned.placements, isKnown) ||
        (!planned.reserved.empty() && planned.reserved.size() != parts)) {
        throw InputError(coded("alignment_plan_mismatch", planned.hide.id()));
    }
}

/// The job with only the planned and the pinned copies wanted.
Job plannedPartOf(const Job& job, const PlannedHide& planned, const NestOptions& options) {
    const Tally here = tally(job.list, planned.placements);
    const Tally pinned = tally(job.list, options.pinned);
    Tally others(here.size());
    for (std::size_t part = 0; part < here.size(); ++part) {
        for (const bool mirrored : {false, true}) {
            const int kept = std::max(here[part].of(mirrored), pinned[part].of(mirrored));
            others[part].of(mirrored) = std::max(0, job.list.wanted(part).of(mirrored) - kept);
        }
    }
    return {job.hide, job.list.after(others), job.reach};
}

bool isWarmStart(const Job& plannedPart, const std::vector<Placement>& carried,
                 std::vector<Placement> pinned) {
    const CutList& list = plannedPart.list;
    double area = 0;
    for (std::size_t part = 0; part < list.parts().size(); ++part) {
        area += list.parts()[part].area() * list.wanted(part).total();
    }
    pinned.insert(pinned.end(), carried.begin(), carried.end());
    // Parts that tile a sheet have no play to be relaxed in.
    return placedArea(list, pinned) >= leastCarriedShare * area &&
           (!exact::isStraightEdged(plannedPart.hide) || list.gap() > 0 ||
            verify(plannedPart, pinned).empty());
}

}  // namespace
}  // namespace ark::stock

namespace ark {

Layout nestAsPlanned(const Job& job, const PlannedHide& planned, const NestOptions& options,
                     const NestControl& control) {
    const auto start = std::chrono::steady_clock::now();
    checkOptions(options);
    stock::checkPlan(job.list, planned);
    NestOptions own = options;
    own.method = Method::Best;
    own.prices.clear();
    for (Placement& placement : own.pinned) {
        placement.pinned = true;
    }
    // A search may overrun its time a little, to make its last layout legal.
    const auto secondsLeft = [&] {
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        return std::max(0.0, 0.96 * options.seconds - 0.05 - taken.count());
    };

    best::RefitStart from{stock::carriedPoses(job, planned, own.pinned),
                          tally(job.list, planned.placements), planned.reserved, planned.last};
    const Job plannedPart = stock::plannedPartOf(job, planned, own);
    if (!stock::isWarmStart(plannedPart, from.placements, own.pinned)) {
        own.seconds = secondsLeft() * (planned.last ? 1 : stock::freshSearchShare);
        Layout fresh = nest(planned.last ? job : plannedPart, own, control);
        if (planned.last) {
            fresh.search.reset();
            return fresh;
        }
        from.placements = std::move(fresh.placements);
        std::erase_if(from.placements, [](const Placement& placement) { return placement.pinned; });
    }
    own.seconds = secondsLeft();
    Layout layout{best::refit(job, from, own, control), {}, std::string(methodName(own.method))};
    layout.unplaced = findUnplaced(job, layout.placements, true, control.stop);
    return layout;
}

}  // namespace ark
