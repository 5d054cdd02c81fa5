#include "core/search/anneal/pile/pile_walker.h"

#include <cassert>
#include <utility>

#include "core/search/anneal/pile/finisher.h"
#include "core/search/anneal/pile/line_control.h"

namespace ark::best {
namespace {

/// Unless it mixes, a round makes one move for so many parts.
constexpr std::size_t partsPerMove = 4;

}  // namespace

PileWalker::PileWalker(const Draft& draft, const std::vector<int>& wanted, std::uint64_t seed)
    : state_{draft,
             PricedDemand(draft[draft.inUse().front()].scene(), wanted),
             {},
             std::vector<double>(draft.pile().size()),
             std::vector<int>(wanted.size())},
      annealer_(fastestKernels(), seed),
      random_(seed + 1) {}

const Demand& PileWalker::demandInForce() const {
    return state_.shortageDemand ? static_cast<const Demand&>(*state_.shortageDemand)
                                 : state_.demand;
}

Conditions PileWalker::conditionsOf(double progress) const {
    const double size = state_.shortageDemand ? state_.shortageDemand->partSize(progress)
                        : mixer_              ? scene().partSize()
                                              : scene().sizeAt(progress);
    return conditionsAt(scene(), mixer_ ? tuning().memory : tuning().pile, size, progress);
}

double PileWalker::closingFrom() const {
    return mixer_ ? tuning().mixedBalancingEnds : tuning().balancingEnds;
}

double PileWalker::finishingWork() const {
    return static_cast<double>(state_.draft.parts() + 8 * state_.draft.inUse().size());
}

double PileWalker::estimatedCost() const {
    const Draft& draft = state_.draft;
    if (state_.shortageDemand) {
        return -state_.shortageDemand->worthOfAll(draft.counts());
    }
    return draft.leather() + 2 * state_.demand.missingArea(draft.counts());
}

void PileWalker::follow(const PileWalker& leader) {
    if (!mixer_ && !leader.mixer_) {
        state_ = leader.state_;
    }
}

void PileWalker::fill(Allowance& allowance) {
    Draft& draft = state_.draft;
    const double needed = std::max(state_.demand.neededValue(), 1.0);
    const std::optional<std::size_t> onlyWay = draft.pile().remnants(0).onlyWay();
    if (needed > draft.leather()) {
        switchToShortage();
    } else if (onlyWay && draft.pile().size() == 1) {
        draft.setLine(CutLine{0, *onlyWay, std::max(0.0, draft.leather() - needed / usualYield)});
    }
    const double inOrder = needed / std::pow(scene().partSize(), 2);
    const double hides = needed / usualYield * static_cast<double>(draft.inUse().size()) /
                         std::max(draft.leather(), 1.0);
    // A flawless sheet has no corners that only small parts can use.
    if (!onlyWay && inOrder / std::max(hides, 1.0) > 2 * tuning().rememberedParts) {
        state_.demand.favourLarge();
    }
    const Conditions conditions = conditionsOf(0);
    double leather = 0;
    double mostFill = 0;
    for (const std::size_t hide : draft.inUse()) {
        leather += std::max(0.0, draft.pile().area(hide) - draft[hide].area() / usualYield);
        mostFill +=
            inOrder < tuning().rememberedParts ? tuning().mostMixedParts / inOrder : Box::endless;
        if (state_.shortageDemand) {
            state_.shortageDemand->review(draft.counts(), 0);
        }
        state_.demand.aim(
            draft.line() ? 1 : std::min({usualYield * leather / needed, mostFill, 50.0}), 0.9);
        draft.change(hide, demandInForce(), [&](Packing& packing, const Demand& own) {
            annealer_.sweep(packing, own, conditions, [&] { return allowance.next(); });
        });
    }
    state_.firstLeather = draft.leather();
    const double perHide =
        static_cast<double>(draft.parts()) / static_cast<double>(draft.inUse().size());

    if (!state_.shortageDemand && !draft.line() &&
        std::min(perHide, inOrder) < tuning().rememberedParts) {
        mixer_.emplace(draft.pile().size());
    }
    if (!mixer_ && hides > 1 && draft.pile().size() > 1) {
        lastHideShare_ = std::min(tuning().lastHideTime / hides, tuning().mostLastHideTime);
    }
}

void PileWalker::switchToShortage() {
    state_.draft.setLine(std::nullopt);
    Finisher(state_.draft, annealer_, {}).dropSurplus(state_.demand, state_.draft.inUse());
    state_.shortageDemand.emplace(scene(), state_.draft.leather(), NestOptions{});
    mixer_.reset();
    // A part of higher priority may now take the place of any other.
    state_.closed.clear();
}

void PileWalker::beginCycle(int cycle) {
    Draft& draft = state_.draft;
    state_.cycle = cycle;
    if (state_.shortageDemand) {
        return;
    }
    draft.setLine(std::nullopt);
    // Hides that were set aside early are not worth another look.
    for (std::size_t more = 1 + draft.inUse().size() / 2; more > 0 && !draft.spare().empty();
         --more) {
        draft.takeSpare();
    }
    state_.firstLeather = draft.leather();
}

void PileWalker::round(double progress, Allowance& allowance) {
    Draft& draft = state_.draft;
    for (const std::size_t hide : draft.inUse()) {
        if (allowance.cancelled()) {
            return;
        }
        if (!draft.hasLineOn(hide) && std::ranges::count(state_.closed, hide) > 0) {
            continue;
        }
        const bool waits = staggers() && draft.hasLineOn(hide);
        const Conditions conditions =
            conditionsOf(waits ? std::min(progress, tuning().lastHideWaits) : progress);
        const std::size_t moves = mixer_ ? tuning().burst : 2 + draft[hide].size() / partsPerMove;
        if (mixer_) {
            mixer_->explore(draft, hide, demandInForce(), conditions, moves, annealer_,
                            allowance.watch());
        } else {
            draft.change(hide, demandInForce(), [&](Packing& packing, const Demand& own) {
                if (draft.hasLineOn(hide) || random_.chance(0.05 * rateScale_)) {
                    annealer_.settle(packing, conditions, 2, allowance.watch());
                }
                for (std::size_t move = 0; move < moves && !allowance.cancelled(); ++move) {
                    annealer_.move(packing, own, conditions);
                }
            });
        }
        allowance.spend(moves);
        movesSinceFinish_ += static_cast<double>(moves);
    }
    if (mixer_) {
        mix(progress, tuning().mixingTemperature * conditionsOf(progress).temperature, allowance);
    }
    for (std::size_t kind = 0; kind < state_.mostSeen.size(); ++kind) {
        state_.mostSeen[kind] = std::max(state_.mostSeen[kind], draft.counts()[kind]);
    }
}

void PileWalker::mix(double progress, double temperature, Allowance& allowance) {
    Draft& draft = state_.draft;
    if (draft.line() && progress >= closingFrom()) {
        mixer_->mixToCover(draft, state_.demand, temperature, random_, annealer_.relaxer(),
                           allowance.watch());
    } else {
        mixer_->mix(draft, state_.demand, temperature, random_);
    }
}

void PileWalker::choose(double progress) {
    Draft& draft = state_.draft;
    PricedDemand& demand = state_.demand;
    const double fill = std::max(fillOf(draft, demand), 1e-3);
    // A tiny order must not cover a huge hide with copies.
    const double mostParts =
        mixer_
            ? std::min(1500.0, tuning().mostMixedParts * static_cast<double>(draft.inUse().size()))
            : 1500;
    const double mostFill =
        std::max(4.0, mostParts * fill / (1 + static_cast<double>(draft.parts())));
    demand.aim(std::min(fill, mostFill), tuning().surplusFirst);
    demand.review(draft.counts(), priceRate());
    for (const std::size_t hide : draft.inUse()) {
        const double now = demand.valueOf(draft[hide].counts()) / draft.pile().area(hide);
        double& mean = state_.density[hide];
        mean = mean == 0 ? now
                         : std::lerp(mean, now, std::min(1.0, (mixer_ ? 0.1 : 0.02) * rateScale_));
    }
    const double share = progress / tuning().choosingEnds;
    if (share < 1) {
        // A hide may be the only one that can hold some part.
        if (demand.missingArea(state_.mostSeen) == 0) {
            const double excess = state_.firstLeather * fill / draft.leather();
            setWorstAside(
                draft, demand, state_.density,
                draft.leather() / fill * std::pow(excess, std::clamp(1.4 - 1.6 * share, 0.0, 1.0)));
        }
        return;
    }
    if (fill < 0.9 && draft.spare().empty() && !bestIsComplete_) {
        switchToShortage();
        return;
    }
    if (fill > 1.3) {
        demand.settleFor(state_.mostSeen);
    }
    setWorstAside(draft, demand, state_.density, 0);
    drawLine(draft, demand, random_);
}

void PileWalker::balance() {
    PricedDemand& demand = state_.demand;
    demand.aim(1, tuning().surplusFirst);
    demand.review(state_.draft.counts(), priceRate());
    const double excess = (fillOf(state_.draft, demand) - 1) * demand.neededValue();
    double area = std::min(0.5, tuning().lineRate * rateScale_) * excess;
    // Copies too many are few and may be cheap, so they do not show how much room is left.
    if (!mixer_ && demand.missingArea(state_.draft.counts()) == 0) {
        area = std::max(area, tuning().stride * rateScale_ * state_.draft.leather());
    }
    moveLine(state_.draft, demand, area, random_);
}

void PileWalker::close(double progress) {
    Draft& draft = state_.draft;
    PricedDemand& demand = state_.demand;
    const double share = (progress - closingFrom()) / (1 - closingFrom());
    demand.aim(1, tuning().surplusLast,
               std::pow(mixer_ ? tuning().neededWeight : tuning().neededWeightOfMany,
                        std::min(1.0, 3 * share)));
    demand.review(draft.counts(), priceRate());
    const double missing = demand.missingArea(draft.counts());
    // What the mixer remembers grows with each cycle, so a later one may cover what this does not.
    const bool mayYetFit = mixer_ && state_.cycle + 1 < tuning().patience * cycles_ &&
                           missing < tuning().nearMiss * demand.neededValue();
    if (missing > 0 && !mayYetFit && progress > 0.85 && !bestIsComplete_ && draft.spare().empty() &&
        draft.line().value().saved <= 0) {
        switchToShortage();
        return;
    }
    if (missing == 0 &&
        draft.leather() < (state_.complete ? state_.complete->leather() : leatherToBeat())) {
        state_.complete = draft;
    }
    double area = -tuning().retreatRate * rateScale_ * missing;
    if (mixer_) {
        area += missing > 0 ? 0 : tuning().advance * draft.leather() * random_.between(0.2, 1);
        area = std::max(area, draft.leather() - leatherToBeat() * (1 - tuning().advance / 4));
    } else if (missing == 0) {
        area = tuning().creep * rateScale_ * draft.leather();
    }
    moveLine(draft, demand, area, random_);
}

void PileWalker::finish(Draft draft, Allowance& allowance) {
    movesSinceFinish_ = 0;
    Finisher finisher(draft, annealer_, allowance.watch());
    std::optional<Plan> plan = state_.shortageDemand
                                   ? finisher.legalise(*state_.shortageDemand)
                                   : finisher.finish(state_.demand, leatherToBeat());
    if (plan && plan->beats(best_)) {
        best_ = std::move(*plan);
        bestIsComplete_ = !state_.shortageDemand && state_.demand.missingArea(draft.counts()) == 0;
    }
}

void PileWalker::beginStage(const StageSpan& span, const Plan& best) {
    best_ = {{}, best.score, best.leather};
    cycles_ = span.cycles;
    std::vector<int> counts(state_.draft.counts().size());
    for (const std::vector<Placement>& placements : best.byHide) {
        for (const Placement& placement : placements) {
            if (const std::optional<std::size_t> kind = scene().kindOf(placement)) {
                ++counts[*kind];
            }
        }
    }
    for (std::size_t kind = 0; kind < counts.size(); ++kind) {
        state_.mostSeen[kind] = std::max(state_.mostSeen[kind], counts[kind]);
    }
    bestIsComplete_ = !state_.shortageDemand && state_.demand.missingArea(counts) == 0;
    const double movesPerRound =
        mixer_ ? static_cast<double>(tuning().burst * state_.draft.inUse().size())
               : finishingWork() / partsPerMove;
    const double rounds = static_cast<double>(span.moves) / movesPerRound / (span.to - span.from);
    rateScale_ = span.moves == 0 ? 2 : std::clamp(std::sqrt(2500 / rounds), 0.1, 10.0);
}

bool PileWalker::staggers() const {
    return lastHideShare_ > 0 && !state_.shortageDemand && state_.lap == 0;
}

// A cold hide cannot take in what the others drop as they stiffen, unless its line gives up far
// more leather than those parts need. So the last hide stays warm until the others are legal.
double PileWalker::advanceTo(double time, Allowance& allowance) {
    if (lastHideShare_ == 0 || (state_.shortageDemand && state_.lap == 0)) {
        return time;
    }
    const double laps = tuning().lastHideLaps * (time - 1 + lastHideShare_) / lastHideShare_;
    if (laps < 0) {
        return time / (1 - lastHideShare_);
    }
    if (const int lap = 1 + static_cast<int>(laps); lap > state_.lap) {
        if (state_.lap == 0) {
            state_.closed =
                Finisher(state_.draft, annealer_, allowance.watch()).closeFullHides(state_.demand);
        } else {
            finishComplete(allowance);
            finish(state_.draft, allowance);
        }
        state_.lap = lap;
    }
    return std::lerp(tuning().lapBegins, 1.0, laps - std::floor(laps));
}

void PileWalker::finishComplete(Allowance& allowance) {
    if (std::optional<Draft> complete = std::exchange(state_.complete, std::nullopt)) {
        finish(std::move(*complete), allowance);
    }
}

void PileWalker::step(double progress, Allowance& allowance) {
    const Draft& draft = state_.draft;
    round(progress, allowance);
    if (allowance.cancelled()) {
        return;
    }
    if (state_.shortageDemand) {
        state_.shortageDemand->review(draft.counts(), progress);
    } else if (!draft.line()) {
        choose(progress);
    } else if (progress < closingFrom() || staggers()) {
        balance();
    } else {
        close(progress);
    }
    assert(draft.countsMatchPackings());
    assert(draft.lineIsOnHideInUse());
}

std::optional<Plan> PileWalker::anneal(const StageSpan& span, const Plan& best,
                                       Allowance& allowance) {
    beginStage(span, best);
    const bool shortens =
        !mixer_ && bestIsComplete_ && best.leather > 0 && state_.draft.pile().size() == 1;
    if (shortens && span.from >= 1) {
        return shortener_.attempt(state_.draft, best, span.moves, annealer_, allowance);
    }
    const double end = shortens ? std::min(span.to, 1.0) : span.to;
    const bool last = span.last || (shortens && end == 1);
    const auto finishIsDue = [&](double times) {
        return movesSinceFinish_ > times * tuning().movesPerFinish * finishingWork();
    };

    while (allowance.next() && !allowance.cancelled()) {
        const double done =
            static_cast<double>(allowance.made()) / std::max(1.0, static_cast<double>(span.moves));
        const double at = std::lerp(span.from, end, span.moves == 0 ? 0 : std::min(done, 0.9999));
        if (static_cast<int>(at) > state_.cycle) {
            finish(state_.draft, allowance);
            beginCycle(static_cast<int>(at));
        }
        step(advanceTo(at - state_.cycle, allowance), allowance);
        if (mixer_ || finishIsDue(1)) {
            finishComplete(allowance);
        }
    }
    allowance.forecast(static_cast<std::uint64_t>((mixer_ ? 4 : 16) * finishingWork()));
    if (last) {
        finishComplete(allowance);
    }
    if (last || (!state_.complete && finishIsDue(bestIsComplete_ ? 5 : 1))) {
        finish(state_.draft, allowance);
    }
    return best_.byHide.empty() ? std::nullopt : std::optional(std::move(best_));
}

}  // namespace ark::best
