#include "core/search/exact/panel_fit.h"

#include "core/search/exact/panel_filler.h"

namespace ark::exact {
namespace {

double lengthOf(const PanelJob& job, const Panels& panels) {
    double end = job.sheet.low.x;
    for (const Panel& panel : panels) {
        end = std::max(end, panel.box.high.x);
    }
    return end - job.sheet.low.x;
}

/// More tries than these find nothing new among so few panels.
std::size_t triesFor(const std::vector<int>& counts) {
    double copies = 0;
    for (const int count : counts) {
        copies += count;
    }
    return static_cast<std::size_t>(std::min(20 * copies * copies * copies, 1e9));
}

}  // namespace

Panels squeezed(const PanelJob& job, Panels panels, StepBudget& effort, std::uint64_t until) {
    std::vector<int> counts(job.wants.size());
    for (const Panel& panel : panels) {
        ++counts[job.shapes[panel.shape].want];
    }
    PanelFiller filler(job, effort, 1);
    double tooShort = job.areaOf(panels) / job.sheet.height();
    double length = job.sheet.width();
    constexpr std::uint64_t rounds = 10;
    for (std::uint64_t round = 0; round < rounds; ++round) {
        if (lengthOf(job, panels) < tooShort + tolerance ||
            (round > 0 && (effort.over() || effort.spent() >= until))) {
            break;
        }
        filler.setLength(length);
        std::vector<int> left = counts;
        // The first round is one plain fill, which starts from the low end.
        Panels shorter = filler.bestFill(
            left, job.areas, round == 0 ? 0 : triesFor(counts),
            effort.spent() + (until - std::min(until, effort.spent())) / (rounds - round));
        if (shorter.size() < panels.size()) {
            tooShort = round == 0 ? tooShort : length;
        } else if (lengthOf(job, shorter) < lengthOf(job, panels)) {
            panels = std::move(shorter);
        }
        // No waste at all is tried once, and then the span is halved.
        length = round == 0 ? tooShort : (tooShort + lengthOf(job, panels)) / 2;
    }
    return panels;
}

Fit fitPanels(const PanelJob& job, StepBudget& effort, std::uint64_t until) {
    PanelFiller filler(job, effort, 1);
    std::vector<int> left = job.counts();
    Panels panels = filler.bestFill(left, job.values(), triesFor(left), until);
    const bool allPlaced = job.areaOf(left) == 0;
    if (allPlaced) {
        panels = squeezed(job, std::move(panels), effort, until);
    }
    const double length = allPlaced ? lengthOf(job, panels) : job.sheet.width();
    return {job.placementsOf(panels), filler.valueOf(panels, job.values()), allPlaced,
            job.areaOf(panels) >= (1 - 1e-4) * length * job.sheet.height()};
}

}  // namespace ark::exact
