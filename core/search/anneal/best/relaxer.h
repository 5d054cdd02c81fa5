// Pushes a group of bodies apart, lowering their overlap energy step by step.
#pragma once

#include <functional>
#include "core/search/anneal/best/step_solver.h"

namespace ark::best {

class Relaxer {
public:
    explicit Relaxer(const Kernels& kernels) : finder_(kernels) {}

    /// Returns the energy of all contacts that the movers have. Once `cancelled` says so,
    /// every call ends soon, and its result is of no use.
    double begin(Packing& packing, std::span<const BodyId> movers, const ContactModel& contactModel,
                 const std::function<bool()>& cancelled = {});
    /// Returns the energy, which never rises.
    double step(int solverIterations);
    /// Steps until the energy stops falling by the share `progress` a step, or it is cancelled.
    double settle(int steps, int solverIterations, double progress);
    /// Puts the movers back where begin() found them.
    void undo();
    /// Brings contacts() up to date, and notes each mover's share of the energy in its body.
    void recordStress();

    double energy() const { return energy_; }
    const ContactFinder& contacts() const { return finder_; }
    /// An invariant, for assertions.
    bool energyMatchesRecount() const;

private:
    /// As near to the twist as the stretch zones allow, which may take some of the body's freedom.
    std::optional<Frame> moved(const Body& body, Twist twist, Freedom& freedom) const;
    void update();
    /// The energy of each mover's contacts.
    std::vector<double> stresses() const;
    /// Takes the last step back.
    void retreat();
    void place(std::size_t slot, const Frame& frame);

    ContactFinder finder_;
    StepSolver solver_;
    Packing* packing_ = nullptr;
    double skin_ = 0;
    double energy_ = 0;
    double damping_ = 0;
    /// The last step was taken back, so the finder's contacts are stale and the solver's are not.
    bool retreated_ = false;
    std::vector<Frame> start_;
    std::vector<Frame> before_;
    std::vector<Freedom> freedom_;
};

}  // namespace ark::best
