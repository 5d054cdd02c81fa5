// Remembers the layouts found on each hide, and chooses those that go best together.
#pragma once

#include "core/search/anneal/best/annealer.h"
#include "core/search/anneal/pile/draft.h"
#include "core/search/anneal/pile/layout_memory.h"

namespace ark::best {

/// Once `cancelled` has said so, neither the draft nor the memory is of any use.
class LayoutMixer {
public:
    explicit LayoutMixer(std::size_t hides);

    /// Makes so many moves on one hide, and remembers the good sets of parts that it passes.
    void explore(Draft& draft, std::size_t hide, const Demand& demand, const Conditions& conditions,
                 std::size_t moves, Annealer& annealer, const std::function<bool()>& cancelled);
    /// Puts on each hide in use a remembered layout, so that together they are worth much.
    void mix(Draft& draft, const Demand& demand, double temperature, Random& random);
    /// The same, but it looks for layouts that hold every part between them. If it finds them, they
    /// are legal.
    void mixToCover(Draft& draft, PricedDemand demand, double temperature, Random& random,
                    Relaxer& relaxer, const std::function<bool()>& cancelled);

private:
    /// Draws a layout for one hide after another, by `guide`. `afterSweep` is told the copies
    /// drawn; it may change the guide, and returns false to end. The draw worth most to `demand` is
    /// taken.
    void draw(Draft& draft, const Demand& demand, const Demand& guide, double temperature,
              const std::function<bool(const std::vector<int>&)>& afterSweep, Random& random);
    /// Makes the layouts that were drawn legal on the true outlines. False if a part was lost.
    bool confirm(Draft& draft, const Demand& demand, Relaxer& relaxer,
                 const std::function<bool()>& cancelled);
    void remember(std::size_t hide, const Packing& packing, const Demand& demand, Relaxer& relaxer,
                  const std::function<bool()>& cancelled);

    std::vector<LayoutMemory> memories_;
    std::vector<std::size_t> unconfirmed_;
};

}  // namespace ark::best
