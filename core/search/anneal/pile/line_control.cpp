#include "core/search/anneal/pile/line_control.h"

namespace ark::best {

double fillOf(const Draft& draft, const PricedDemand& demand) {
    return demand.valueOf(draft.counts()) / std::max(demand.neededValue(), 1.0);
}

void setWorstAside(Draft& draft, const PricedDemand& demand, const std::vector<double>& density,
                   double leather) {
    while (draft.inUse().size() > 1 && draft.leather() > leather) {
        const std::size_t worst = std::ranges::min(draft.inUse(), {}, [&](std::size_t hide) {
            return draft.pile().pinnedOn(hide).empty() ? density[hide] : Box::endless;
        });
        if (!draft.pile().pinnedOn(worst).empty() ||
            demand.valueOf(draft.counts()) - demand.valueOf(draft[worst].counts()) <
                demand.neededValue()) {
            return;
        }
        draft.setAside(worst);
    }
}

void drawLine(Draft& draft, const PricedDemand& demand, Random& random) {
    const double value = demand.valueOf(draft.counts());
    const double excess = value - demand.neededValue();
    // The line will move, so a direction that only snips off a tip is of no use.
    const double least =
        0.15 * std::min(value / static_cast<double>(draft.inUse().size()), demand.neededValue());
    CutLine line = draft.cheapestLine(demand, std::max(excess, least), random);
    line.saved *= std::clamp(excess / std::max(least, 1.0), 0.0, 1.0);
    draft.setLine(line);
}

void moveLine(Draft& draft, const PricedDemand& demand, double area, Random& random) {
    CutLine line = draft.line().value();
    const double whole = draft.pile().area(line.hide);
    line.saved += area;
    // A little slack at both ends keeps a hide from coming and going in turn.
    if (line.saved < -0.02 * whole && !draft.spare().empty()) {
        draft.takeSpare();
        drawLine(draft, demand, random);
    } else if (line.saved > 0.99 * whole && draft.inUse().size() > 1 &&
               draft.pile().pinnedOn(line.hide).empty()) {
        draft.setAside(line.hide);
        drawLine(draft, demand, random);
    } else {
        line.saved = std::clamp(line.saved, -0.02 * whole, whole);
        draft.setLine(line);
    }
}

}  // namespace ark::best
