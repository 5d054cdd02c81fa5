// Turns a draft, with its overlaps and its copies too many or too few, into a legal plan.
#pragma once

#include "core/search/anneal/best/annealer.h"
#include "core/search/anneal/pile/draft.h"

namespace ark::best {

class Finisher {
public:
    /// All must outlive it.
    Finisher(Draft& draft, Annealer& annealer, std::function<bool()> cancelled)
        : draft_(draft),
          annealer_(annealer),
          cancelled_(std::move(cancelled)),
          legal_(draft.pile().size()) {}

    /// Takes out the copies too many, makes the full hides legal, and finds room behind the line
    /// for what is then missing. Gives up once the plan is sure to need more than `mostLeather`.
    std::optional<Plan> finish(PricedDemand demand, double mostLeather);
    /// Takes out the copies too many, and makes all hides but the last legal. Returns those.
    std::vector<std::size_t> closeFullHides(const PricedDemand& demand);
    /// Makes each hide legal as it is.
    Plan legalise(const Demand& demand);
    void dropSurplus(const PricedDemand& demand, const std::vector<std::size_t>& hides);

private:
    std::size_t lastHide() const {
        return draft_.line() ? draft_.line()->hide : draft_.inUse().back();
    }
    void legaliseHide(std::size_t hide, const Demand& demand);
    void placeMissing(std::size_t hide, PricedDemand& demand, double mostLeather);
    void openSpare(PricedDemand& demand, double mostLeather);
    Plan plan();

    Draft& draft_;
    Annealer& annealer_;
    std::function<bool()> cancelled_;
    std::vector<std::vector<Placement>> legal_;
};

}  // namespace ark::best
