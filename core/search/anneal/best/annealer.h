// The moves of the search: take a few parts out, put others in, push the neighbours aside.
#pragma once

#include <map>

#include "core/search/anneal/best/demand.h"
#include "core/search/anneal/best/pose_finder.h"
#include "core/search/anneal/best/relaxer.h"
#include "core/search/anneal/best/schedule.h"

namespace ark::best {

class Annealer {
public:
    Annealer(const Kernels& kernels, std::uint64_t seed)
        : random_(seed), finder_(kernels), relaxer_(kernels), prober_(kernels) {}

    /// One move at a spot of its own choice. Returns the merit gained, which may be below 0.
    double move(Packing& packing, const Demand& demand, const Conditions& conditions);
    /// Tries to add a part at each roomy spot, from one end of the hide to the other, as long as
    /// `mayTry` allows.
    void sweep(Packing& packing, const Demand& demand, const Conditions& conditions,
               const std::function<bool()>& mayTry);
    /// Pushes all parts apart for some steps, and takes out those that the container wedges.
    /// Returns the cost of the overlap that is left.
    double settle(Packing& packing, const Conditions& conditions, int steps,
                  const std::function<bool()>& cancelled);

    Relaxer& relaxer() { return relaxer_; }

private:
    struct Choice {
        const Kind* kind = nullptr;
        Frame frame;
        double energy = 0;
        double merit = 0;
    };

    void begin(Packing& packing, const Demand& demand, const Conditions& conditions);
    Point chooseSpot();
    /// What the copies of this kind's part lose for lying too far from their mates.
    double partingCost(const Kind& kind) const;
    void putDown(const Kind& kind, const Frame& frame);
    /// Makes the `count` parts nearest the spot the movers.
    void chooseNearest(Point spot, std::size_t count);
    /// Returns their area.
    double takeOutMovers();
    /// A place where the part could lie if the hide were empty.
    std::optional<Frame> findPlaceAlone(const Kind& kind);
    void replaceAtRandom();
    void makeRoomForOne();
    std::optional<BodyId> mostJammed(const Kind& kind) const;
    /// Adds or moves a matched part. False if the one that it looked at is well placed.
    bool mendSet();
    void refill(double area);
    std::optional<Point> roomiestVacated();
    void drawKinds(double mostArea, double room, std::size_t count);
    bool putIn(Point spot, double mostArea);
    bool putInBestDrawn(Point spot, double mostArea);
    /// The most overlap that a newcomer may bring, if the move gains `worth` by it and may still
    /// fill `area`. Below 0, the move is lost whatever it does.
    double bearable(double worth, double area) const;
    /// Moves a newcomer to where it overlaps least. None if that is sure to be more than `most`.
    std::optional<double> refine(BodyId id, double most);
    bool wasJustRemoved(const Kind& kind, const Frame& frame) const;
    void gatherMovers();
    /// Whether the body would press on the container even with the hide to itself.
    bool isWedged(Packing& packing, BodyId id);

    void dropWedged(Packing& packing);
    bool relaxAndJudge();
    double finish();

    Random random_;
    PoseFinder finder_;
    Relaxer relaxer_;
    /// Looks at one body while the other relaxer holds a group.
    Relaxer prober_;
    /// Some places that findPlaceAlone() has found, to be used when it finds none.
    static constexpr std::size_t mostPlaces = 16;
    std::map<std::pair<const Scene*, const Kind*>, std::vector<Frame>> places_;

    // The move under way.
    Packing* packing_ = nullptr;
    const Demand* demand_ = nullptr;
    const Tuning* tuning_ = nullptr;
    Conditions conditions_;
    ContactModel contactModel_;
    /// How much dearer overlap is than at stiffness 10, once the neighbours have moved aside.
    double penaltyScale_ = 1;
    std::vector<Body> removed_;
    std::vector<BodyId> added_;
    std::vector<BodyId> movers_;
    std::vector<const Kind*> kinds_;
    std::vector<std::pair<double, const Kind*>> weighed_;
    std::vector<std::pair<double, BodyId>> ranked_;
    /// Worth gained, plus the loss that is accepted at this temperature.
    double overlapBudget_ = 0;
    double acceptedLoss_ = 0;
    double gain_ = 0;
    double removedEnergy_ = 0;
    double addedEnergy_ = 0;
};

}  // namespace ark::best
