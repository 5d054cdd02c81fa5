// One thread's share of the search over a pile.
#pragma once

#include "core/search/anneal/best/order_demand.h"
#include "core/search/anneal/pile/layout_mixer.h"
#include "core/search/anneal/pile/shortener.h"

namespace ark::best {

/// Where a stage lies in the search.
struct StageSpan {
    /// In cycles since the start.
    double from = 0;
    double to = 0;
    /// The moves that the stage is expected to make; 0 if unknown.
    std::uint64_t moves = 0;
    bool last = false;
    /// Of the whole search.
    double cycles = 1;
};

/// A cycle has three phases. Choosing fills every hide in the order's proportions, and sets the
/// worst aside. Balancing moves the line so that the parts placed are worth as much as the order.
/// Closing moves it in whenever all parts are placed, and slowly out while some are missing. With
/// many parts to a hide, the full hides are made legal first, and only the last one closes.
class PileWalker {
public:
    /// `wanted` is by kind. The draft must have a hide in use.
    PileWalker(const Draft& draft, const std::vector<int>& wanted, std::uint64_t seed);

    /// The first stage: puts parts on the empty hides.
    void fill(Allowance& allowance);
    /// Returns a plan if it has found one that beats the best.
    std::optional<Plan> anneal(const StageSpan& span, const Plan& best, Allowance& allowance);
    /// Takes over the state of a walker that does better.
    void follow(const PileWalker& leader);

    /// Whether it mixes remembered layouts, so that a new cycle loses nothing.
    bool mixes() const { return mixer_.has_value(); }
    /// Lower for a walker that does better.
    double estimatedCost() const;

private:
    struct State {
        Draft draft;
        PricedDemand demand;
        /// In its place once the pile has proved too small for the order.
        std::optional<OrderDemand> shortageDemand;
        /// For each hide, a running mean of its parts' value over its area.
        std::vector<double> density;
        /// The most copies of each kind that were ever placed at once.
        std::vector<int> mostSeen;
        int cycle = 0;
        /// The leather in use when the cycle began.
        double firstLeather = 0;
        /// The draft with the least leather that had every part, since the last was made legal.
        std::optional<Draft> complete;
        /// The hides that are legal and done with, and the laps that the others have had since.
        std::vector<std::size_t> closed;
        int lap = 0;
    };

    const Scene& scene() const { return state_.draft[state_.draft.inUse().front()].scene(); }
    const Tuning& tuning() const { return scene().tuning(); }
    const Demand& demandInForce() const;
    Conditions conditionsOf(double progress) const;
    double closingFrom() const;
    double priceRate() const {
        return rateScale_ * (mixer_ ? tuning().mixedRate : tuning().pileRate);
    }
    /// The work of making the draft legal, in parts.
    double finishingWork() const;
    double leatherToBeat() const { return bestIsComplete_ ? best_.leather : Box::endless; }

    void beginStage(const StageSpan& span, const Plan& best);
    void beginCycle(int cycle);
    /// Whether the full hides are still to be closed, before the last one.
    bool staggers() const;
    /// The progress of the schedule at this time of the cycle. It begins a lap if one is due.
    double advanceTo(double time, Allowance& allowance);
    void step(double progress, Allowance& allowance);
    void round(double progress, Allowance& allowance);
    void mix(double progress, double temperature, Allowance& allowance);
    void choose(double progress);
    void balance();
    void close(double progress);
    void switchToShortage();
    void finish(Draft draft, Allowance& allowance);
    void finishComplete(Allowance& allowance);

    State state_;
    Annealer annealer_;
    Random random_;
    /// Absent if the hides hold too many parts for a set to come twice.
    std::optional<LayoutMixer> mixer_;
    /// Takes over after the first cycle on a single hide, unless it mixes.
    Shortener shortener_;
    /// Scales every rate, so that a short search adapts as far as a long one.
    double rateScale_ = 1;
    double movesSinceFinish_ = 0;
    double cycles_ = 1;
    /// The share of a cycle that is kept for the last hide; 0 if it is closed with the others.
    double lastHideShare_ = 0;
    /// The plan to beat, without its layouts unless this stage has found it.
    Plan best_;
    bool bestIsComplete_ = false;
};

}  // namespace ark::best
