// The moves of the search: take a few parts out, put others in, push the neighbours aside.
#pragma once

#include "core/nesting/best/demand.h"
#include "core/nesting/best/pose_finder.h"
#include "core/nesting/best/relaxer.h"

namespace ark::best {

/// The search raises the parts' worth less `stiffness` times the overlap energy.
struct Climate {
    double stiffness = 1;
    /// The loss, in square millimetres, that a move is accepted with about one time in three.
    double heat = 0;
    double swell = 0;
    /// The square root of a typical area among the parts in play.
    double size = 1;
};

class Annealer {
public:
    Annealer(const Kernels& kernels, std::uint64_t seed)
        : random_(seed), finder_(kernels), relaxer_(kernels) {}

    /// One move at a spot of its own choice.
    void move(Packing& packing, const Demand& demand, const Climate& climate);
    /// Tries to add a part near the spot; true if it stays.
    bool insertAt(Packing& packing, const Demand& demand, const Climate& climate, Point spot);

    Relaxer& relaxer() { return relaxer_; }

private:
    struct Choice {
        const Kind* kind = nullptr;
        Frame frame;
        double energy = 0;
        double merit = 0;
    };

    void begin(Packing& packing, const Demand& demand, const Climate& climate);
    Point chooseSpot();
    void takeOut(Point spot, std::size_t count);
    std::optional<Point> roomiestVacated();
    void drawKinds(double mostArea, double room);
    bool putIn(Point spot, double mostArea);
    bool wasJustRemoved(const Kind& kind, const Frame& frame) const;
    void gatherMovers();
    bool relaxAndJudge();
    bool finish();

    Random random_;
    PoseFinder finder_;
    Relaxer relaxer_;

    // The move under way.
    Packing* packing_ = nullptr;
    const Demand* demand_ = nullptr;
    const Tuning* tuning_ = nullptr;
    Climate climate_;
    Feel feel_;
    /// How much dearer overlap is than at stiffness 10, once the neighbours have given way.
    double give_ = 1;
    std::vector<Body> removed_;
    std::vector<BodyId> added_;
    std::vector<BodyId> movers_;
    std::vector<const Kind*> kinds_;
    std::vector<std::pair<double, BodyId>> ranked_;
    /// Worth gained, plus the loss that the heat forgives.
    double credit_ = 0;
    double removedEnergy_ = 0;
    double addedEnergy_ = 0;
};

}  // namespace ark::best
