// Turning and shifting a lattice over the leather that is left.
#pragma once

#include <stop_token>

#include "core/nesting/step_budget.h"
#include "core/nesting/variant.h"
#include "core/rules/free_leather.h"
#include "core/search/lattice/leather_map.h"

namespace ark {

/// The part of the hide that a lattice fills.
struct Window {
    Ring ring;
    /// Whether whole parts must lie within the ring, which is then convex, or just their poles.
    bool wholeParts = false;
    /// The stretch zone that the ring is, if it is one.
    const StretchZone* zone = nullptr;

    static Window wholeHide(const Hide& hide);
};

struct SweepGrid {
    double angleStep = 1;
    /// Along each of a1 and a2.
    int origins = 4;
};

/// The hide with what is placed on it, and what is still wanted. The job must outlive it.
class Cutting {
public:
    Cutting(const Job& job, const std::vector<Placement>& placed);

    const Job& job() const { return leather_.job(); }
    const std::vector<Placement>& placements() const { return leather_.placements(); }
    const Tally& wanted() const { return wanted_; }

    /// Takes the placement as legal.
    void place(const Placement& placement);
    /// Places it if it fits.
    void tryPlace(const Placement& placement);
    void tryPlace(const std::vector<Placement>& placements, StepBudget steps);
    /// Places the wanted parts that fit at the variant's nodes within the window, or after a stop
    /// as many as take a moment.
    void fill(const Variant& variant, const Window& window, const std::stop_token& stop = {});

    /// For each turn, the origin that places most; turns that place nothing are left out.
    std::vector<Variant> sweep(const Lattice& lattice, const Window& window, SweepGrid grid,
                               const std::stop_token& stop) const;
    /// The best of the `tries` turns and origins that the map rates highest.
    Variant bestOf(const std::vector<Lattice>& lattices, const Window& window, SweepGrid grid,
                   std::size_t tries, const std::stop_token& stop) const;

private:
    class Trial;

    std::vector<double> turnsOf(const Lattice& lattice, const Window& window, double step) const;
    const std::vector<LeatherMap::Probe>& probesOf(std::size_t part) const;

    FreeLeather leather_;
    LeatherMap map_;
    Tally wanted_;
    mutable std::vector<std::optional<std::vector<LeatherMap::Probe>>> probes_;
};

}  // namespace ark
