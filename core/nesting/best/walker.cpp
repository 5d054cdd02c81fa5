#include "core/nesting/best/walker.h"

#include "core/nesting/best/hardener.h"

namespace ark::best {
namespace {

constexpr std::uint64_t movesPerReview = 20;
/// Making a dense layout legal seldom takes longer than this many moves for each of its parts.
constexpr std::size_t hardeningMoves = 8;

std::vector<Placement> placementsOf(const Packing& packing, std::vector<Placement> pinned) {
    for (const BodyId id : packing.movable()) {
        pinned.push_back(packing.scene().placementOf(*packing[id].kind, packing[id].frame));
    }
    return pinned;
}

}  // namespace

Walker::Walker(const Scene& scene, const NestOptions& options, std::uint64_t seed)
    : scene_(&scene),
      options_(&options),
      packing_(scene, scene.ground()),
      demand_(scene, options.laterLeather),
      annealer_(fastestKernels(), seed) {}

Climate Walker::climateAt(double progress) const {
    const Tuning& tuning = scene_->tuning();
    const double size = demand_.partSize(*scene_, progress);
    const double stiffness =
        tuning.stiffnessFirst * std::pow(tuning.stiffnessLast / tuning.stiffnessFirst,
                                         std::pow(progress, tuning.stiffnessCurve));
    return {stiffness,
            size * size * tuning.heatFirst * std::pow(tuning.heatLast / tuning.heatFirst, progress),
            tuning.swell * size *
                std::pow(10 / stiffness, std::lerp(tuning.swellSlope, tuning.swellSlopeLocked,
                                                   scene_->lockedShare())),
            size};
}

void Walker::restart(const std::vector<Placement>& placements, const Ground& ground) {
    packing_ = Packing(*scene_, ground);
    packing_.add(placements);
}

void Walker::settle(const Climate& climate, int steps) {
    Relaxer& relaxer = annealer_.relaxer();
    relaxer.begin(packing_, packing_.movable(), {climate.swell});
    overlapCost_ = climate.stiffness * relaxer.settle(steps, 20, 0.005);
    relaxer.recordStress();
}

void Walker::checkpoint(Packing& packing, Shift& shift, const Result& best) {
    const Job& job = scene_->job();
    movesUnchecked_ = 0;
    if (scoreOf(job, placementsOf(packing, options_->pinned), options_->laterLeather) <=
        best.score) {
        return;
    }
    const auto start = Shift::Clock::now();
    std::vector<Placement> legal = harden(packing, demand_, annealer_.relaxer(), options_->pinned,
                                          [&] { return shift.cancelled(); });
    hardeningTime_ = std::max(hardeningTime_, Shift::Clock::now() - start);
    Score score = scoreOf(job, legal, options_->laterLeather);
    found_ = {std::move(legal), std::move(score)};
}

void Walker::sweep(Packing& packing, Demand& demand, const Climate& climate, double progress,
                   const std::function<bool()>& mayTry) {
    const Box box = scene_->ground().bounds;
    const Point along = packingAxis(scene_->job());
    const Point across{along.y, along.x};
    const Point extent = box.high - box.low;
    const double size = climate.size;
    const double spacing = std::max(size / 3, length(extent) / 2000);
    const auto steps = [&](Point axis) {
        return static_cast<int>(dot(extent, axis) / spacing) + 1;
    };
    demand.review(packing, progress);
    for (const int priority : demand.passes()) {
        demand.admitFrom(priority);
        for (int i = 0; i < steps(along) * steps(across); ++i) {
            const int row = i / steps(across);
            const Point spot =
                box.low + along * ((row + 0.5) * dot(extent, along) / steps(along)) +
                across * ((i % steps(across) + 0.5) * dot(extent, across) / steps(across));
            if (packing.roomAt(spot, size) > 0.15 * size && mayTry() &&
                annealer_.insertAt(packing, demand, climate, spot)) {
                demand.review(packing, progress);
            }
        }
    }
}

void Walker::fill(const std::vector<Placement>& lattice, Shift& shift, const Result& best) {
    onLattice_ = !lattice.empty();
    restart(onLattice_ ? lattice : options_->pinned, scene_->ground());
    sweep(packing_, demand_, climateAt(0), 0, [&] { return shift.next(); });
    preview(0, shift, best);
}

void Walker::preview(double progress, Shift& shift, const Result& best) {
    Packing copy = packing_;
    if (demand_.holdsBackAt(progress)) {
        Demand all = demand_;
        const double joined = scene_->tuning().fillersJoin;
        sweep(copy, all, climateAt(joined), joined, [&] { return !shift.cancelled(); });
    }
    checkpoint(copy, shift, best);
}

// A lattice gets the first stages, a free layout the next, and the better of the two the rest.
void Walker::race(std::size_t stage, Shift& shift) {
    if (onLattice_ && stage == 3) {
        parked_ = {packing_, overlapCost_};
        restart(options_->pinned, scene_->ground());
        sweep(packing_, demand_, climateAt(0), 0, [&] { return !shift.cancelled(); });
    } else if (parked_ && stage == 8) {
        if (demand_.worthOfAll(parked_->first) - parked_->second > meritFor(*this)) {
            packing_ = std::move(parked_->first);
        }
        parked_.reset();
    }
}

void Walker::anneal(std::size_t stage, Shift& shift, const Result& best) {
    race(stage, shift);
    const Tuning& tuning = scene_->tuning();
    const std::size_t left = Pace::stages - 1 - stage;
    const double progress = static_cast<double>(stage - 1) / (Pace::stages - 2);
    const Climate climate = climateAt(progress);
    demand_.review(packing_, progress);
    settle(climate, 4);
    const auto start = Shift::Clock::now();
    while (shift.next()) {
        annealer_.move(packing_, demand_, climate);
        if (shift.made() % movesPerReview == 0) {
            demand_.review(packing_, progress);
        }
    }
    // Once it has been legal, a late layout is no longer a loss, and the rest is spent on mending.
    const std::size_t moves = left > tuning.mendingStages ? hardeningMoves * packing_.size() : 0;
    hardeningForecast_ = (Shift::Clock::now() - start) * static_cast<int>(moves) /
                         static_cast<std::int64_t>(shift.made());
    settle(climate, 8);
    movesUnchecked_ += shift.made();
    if (left == 0 || left == tuning.mendingStages) {
        checkpoint(packing_, shift, best);
    } else if (movesUnchecked_ >= packing_.size() * (progress > 0.6 ? 12 : 50)) {
        preview(progress, shift, best);
    }
}

void Walker::squeeze(Shift& shift, const Result& best) {
    const Point axis = packingAxis(scene_->job());
    Box box = scene_->ground().bounds;
    const double used = dot(scene_->job().hide.bounds().high - box.low, axis) - best.score.remnant;
    box.high = box.high + axis * (used * (1 - squeezeShare_) - dot(box.high - box.low, axis));
    const Ground shorter = scene_->groundWithin(box);
    if (!shorter.layers.empty()) {
        restart(best.placements, shorter);
        demand_.insist();
        // The stage's length is not known ahead, so it cools at the pace of the one before.
        const double expected = std::max(0.8 * static_cast<double>(squeezeMoves_),
                                         10.0 * static_cast<double>(packing_.size()));
        const auto climate = [&] {
            return climateAt(
                std::min(1.0, 0.2 + 0.8 * static_cast<double>(shift.made()) / expected));
        };
        settle(climate(), 20);
        while (shift.next()) {
            annealer_.move(packing_, demand_, climate());
        }
        squeezeMoves_ = shift.made();
        checkpoint(packing_, shift, best);
    }
    const bool gained = found_ && found_->score > best.score;
    squeezeShare_ = std::clamp(squeezeShare_ * (gained ? 1.5 : 0.5), 0.003, 0.3);
}

double Walker::meritFor(const Walker& judge) const {
    return judge.demand_.worthOfAll(packing_) - overlapCost_;
}

void Walker::follow(const Walker& leader) {
    packing_ = leader.packing_;
    demand_ = leader.demand_;
}

}  // namespace ark::best
