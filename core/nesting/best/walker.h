// One thread's search: a packing, taken through the stages.
#pragma once

#include <utility>

#include "core/nesting/best/annealer.h"
#include "core/nesting/best/pace.h"
#include "core/nesting/best/score.h"

namespace ark::best {

class Walker {
public:
    /// The scene and the options must outlive it.
    Walker(const Scene& scene, const NestOptions& options, std::uint64_t seed);

    /// Each stage may leave a legal layout in found(); `best` is the one to beat.
    /// Adds parts to a lattice layout, or to the pinned parts if that is empty.
    void fill(const std::vector<Placement>& lattice, Shift& shift, const Result& best);
    void anneal(std::size_t stage, Shift& shift, const Result& best);
    /// For an order that fits: tries to get `best` into a shorter stretch of the hide.
    void squeeze(Shift& shift, const Result& best);

    std::optional<Result> takeFound() { return std::exchange(found_, std::nullopt); }
    /// The worth of its packing less the cost of its overlaps, in another walker's terms.
    double meritFor(const Walker& judge) const;
    void follow(const Walker& leader);
    Shift::Clock::duration hardeningTime() const { return hardeningTime_; }
    /// A dense layout takes several times as long to make legal as the first, loose one.
    Shift::Clock::duration hardeningForecast() const { return hardeningForecast_; }

private:
    Climate climateAt(double progress) const;
    void restart(const std::vector<Placement>& placements, const Ground& ground);
    void race(std::size_t stage, Shift& shift);
    void settle(const Climate& climate, int steps);
    /// Tries to add a part at each roomy spot, from one end of the hide to the other.
    void sweep(Packing& packing, Demand& demand, const Climate& climate, double progress,
               const std::function<bool()>& mayTry);
    /// A checkpoint on a copy, filled up with the parts that are still held back.
    void preview(double progress, Shift& shift, const Result& best);
    /// Makes the packing legal, if it might then beat `best`.
    void checkpoint(Packing& packing, Shift& shift, const Result& best);

    const Scene* scene_;
    const NestOptions* options_;
    Packing packing_;
    Demand demand_;
    Annealer annealer_;
    std::optional<Result> found_;
    double overlapCost_ = 0;
    bool onLattice_ = false;
    /// The packing that grew from the lattice, and its overlap cost, while a free one is tried.
    std::optional<std::pair<Packing, double>> parked_;
    std::uint64_t movesUnchecked_ = 0;
    Shift::Clock::duration hardeningTime_{};
    Shift::Clock::duration hardeningForecast_{};
    /// The share of the used length that the next squeeze tries to save, and its moves so far.
    double squeezeShare_ = 0.04;
    std::uint64_t squeezeMoves_ = 0;
};

}  // namespace ark::best
