#include "core/search/invariants.h"

#include "core/verify/verify.h"

namespace ark {

bool isLegal(const Job& job, const std::vector<Placement>& placements) {
    return std::ranges::all_of(verify(job, placements), [&](const Violation& violation) {
        return placements[violation.placement].pinned;
    });
}

bool isWithinOrder(const CutList& list, const std::vector<Placement>& placements) {
    const Tally placed = tally(list, placements);
    return std::ranges::all_of(placements, [&](const Placement& placement) {
        const bool mirrored = placement.pose.mirrored;
        return placement.pinned ||
               placed[placement.part].of(mirrored) <= list.wanted(placement.part).of(mirrored);
    });
}

bool keepsPinned(const std::vector<Placement>& placements, const std::vector<Placement>& pinned) {
    return std::ranges::all_of(pinned, [&](const Placement& fixed) {
        return std::ranges::any_of(placements, [&](const Placement& placement) {
            return placement.part == fixed.part && placement.pose == fixed.pose;
        });
    });
}

bool placesNoCopyTwice(const CutList& list, PlacementsByHide byHide) {
    std::vector<Placement> all;
    for (const std::vector<Placement>& placements : byHide) {
        all.insert(all.end(), placements.begin(), placements.end());
    }
    return isWithinOrder(list, all);
}

bool isLegalOnEachHide(std::span<const Job* const> jobs, PlacementsByHide byHide) {
    for (std::size_t hide = 0; hide < jobs.size(); ++hide) {
        if (!byHide[hide].empty() && !isLegal(*jobs[hide], byHide[hide])) {
            return false;
        }
    }
    return true;
}

}  // namespace ark
