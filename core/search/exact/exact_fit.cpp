#include "core/search/exact/exact_fit.h"

#include "core/search/exact/panel_fit.h"
#include "core/search/exact/tile_fit.h"

namespace ark::exact {
namespace {

/// The share of the sheet above which a whole order leaves no remnant worth a search.
constexpr double nearlyFull = 0.95;

bool isBetter(const Fit& a, const Fit& b) {
    const bool alike = std::abs(a.value - b.value) <= 1e-9 * b.value;
    return alike ? a.tight && !b.tight : a.value > b.value;
}

bool isSettled(const Job& job, const std::vector<Want>& wants, const Fit& fit,
               const std::vector<Placement>& all) {
    std::size_t copies = 0;
    bool alike = job.list.kits().empty();
    const auto areaOf = [&](const Want& want) { return job.list.parts()[want.part].area(); };
    const auto worthOf = [&](const Want& want) { return want.value / areaOf(want); };
    for (const Want& want : wants) {
        copies += want.count;
        // Small parts lose more to the gap than large ones, though both fill the sheet.
        alike = alike && std::abs(worthOf(want) / worthOf(wants[0]) - 1) < 1e-9 &&
                (job.list.gap() == 0 || std::abs(areaOf(want) / areaOf(wants[0]) - 1) < 1e-6);
    }
    if (fit.placements.size() == copies) {
        return fit.tight || placedArea(job.list, all) >= nearlyFull * job.hide.usableArea();
    }
    // A panel too long for the sheet's sides is not among "all", and may still fit at a slant.
    return fit.tight && alike && !fit.allPlaced;
}

}  // namespace

std::optional<ExactFit> fitExactly(const Job& job, const FitOptions& options, StepBudget effort) {
    if (!isStraightEdged(job.hide)) {
        return std::nullopt;
    }

    const std::vector<Want> wants = wantsOf(job.list, options.pinned, options.prices);
    if (wants.empty() || effort.over()) {
        return std::nullopt;
    }
    const std::optional<PanelJob> panels = asPanelJob(job, wants, options.pinned);
    const std::optional<TileJob> tiles = asTileJob(job, wants, options.pinned);
    Fit best;
    if (panels) {
        best = fitPanels(*panels, effort, effort.after(tiles ? 0.4 : 1));
    }
    if (tiles && !best.tight) {
        // Boxes stand for the shapes of obstacles, which may leave the tiles more room.
        const bool boxesSuffice = panels && panels->obstacles.empty();
        if (Fit fit = fitTiles(*tiles, effort, boxesSuffice); isBetter(fit, best)) {
            best = std::move(fit);
        }
    }
    if (best.placements.empty()) {
        return std::nullopt;
    }
    ExactFit found{options.pinned};
    for (Placement& placement : found.placements) {
        placement.pinned = true;
    }
    found.placements.insert(found.placements.end(), best.placements.begin(), best.placements.end());
    found.settled = isSettled(job, wants, best, found.placements);
    return found;
}

}  // namespace ark::exact
