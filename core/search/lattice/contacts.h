// The hodographs that decide which bases a motif admits.
#pragma once

#include "core/nesting/lattice.h"
#include "core/search/lattice/hodograph.h"

namespace ark {

/// The hodographs must outlive it.
struct Contacts {
    /// Of each member with itself; one serves both members of a double lattice.
    std::vector<const Hodograph*> alike;
    /// Of the first member with the second; null for a single lattice.
    const Hodograph* unlike = nullptr;
    /// No admissible cell is smaller.
    double leastCell = 0;

    /// A copy near the one at the origin: it lies at n·a1 + m·a2, plus g if `shifted`.
    struct Neighbour {
        const Hodograph* hodograph;
        Point at;
        double n;
        double m;
        bool shifted;
    };

    /// Those within the hodographs' boxes, grown by `growth` times their size.
    std::vector<Neighbour> neighbours(const Basis& basis, double growth) const;
    bool admits(const Basis& basis) const;
    /// Whether copies at every multiple of a1 are clear of each other.
    bool admitsRow(Point a1) const;
};

}  // namespace ark
