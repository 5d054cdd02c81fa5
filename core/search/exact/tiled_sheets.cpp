#include "core/search/exact/tiled_sheets.h"

#include <algorithm>
#include <cmath>

#include "core/search/exact/exact_fit.h"

namespace ark::exact {
namespace {

using Sheets = std::vector<std::vector<Placement>>;

constexpr int tilingPasses = 6;

/// Each layout is repeated for as long as its parts are wanted.
Sheets tiledOnce(Job rest, const std::vector<double>& prices, std::size_t most,
                 std::uint64_t stepsOfSheet, StepBudget& effort) {
    Sheets sheets;
    while (sheets.size() < most && !effort.over()) {
        const std::optional<ExactFit> fit =
            fitExactly(rest, {{}, prices}, effort.share(stepsOfSheet));
        if (!fit) {
            break;
        }
        const Tally taken = tally(rest.list, fit->placements);
        const auto isWanted = [&](const Placement& own) {
            return taken[own.part].of(own.pose.mirrored) <=
                   rest.list.wanted(own.part).of(own.pose.mirrored);
        };
        while (sheets.size() < most && std::ranges::all_of(fit->placements, isWanted)) {
            sheets.push_back(fit->placements);
            rest.list = rest.list.after(taken);
        }
    }
    return sheets;
}

}  // namespace

// A part that lay on a wasteful sheet is worth more in the next pass, and so is placed while there
// is still a choice of neighbours.
Sheets tileSheets(const Job& job, std::size_t sheets, StepBudget& effort) {
    const double sheetArea = job.hide.usableArea();
    const double fewest = std::max(1.0, std::ceil(job.list.wantedArea() / sheetArea - 1e-9));
    const auto stepsOfSheet =
        static_cast<std::uint64_t>(static_cast<double>(effort.left()) / (2 * fewest));
    std::vector<double> prices(job.list.parts().size(), 1);
    Sheets best;
    std::pair<double, double> bestRank{Box::endless, 0};
    for (int pass = 0; pass < tilingPasses && bestRank > std::pair(0.0, fewest); ++pass) {
        Sheets found = tiledOnce(job, prices, sheets, stepsOfSheet, effort);
        if (found.empty()) {
            break;
        }
        double left = job.list.wantedArea();
        for (const std::vector<Placement>& placements : found) {
            const double area = placedArea(job.list, placements);
            left -= area;
            const Tally placed = tally(job.list, placements);
            for (std::size_t part = 0; part < prices.size(); ++part) {
                const double share =
                    placed[part].total() / std::max(1.0, 1.0 * job.list.wanted(part).total());
                prices[part] *= 1 + 0.3 * share * (1 - area / sheetArea);
            }
        }
        if (const std::pair rank(std::round(left), static_cast<double>(found.size()));
            rank < bestRank) {
            bestRank = rank;
            best = std::move(found);
        }
    }
    return best;
}

}  // namespace ark::exact
