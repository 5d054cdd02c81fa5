// The choices of the method `lattice`.
#pragma once

#include "core/nesting/lattice.h"

namespace ark {

struct LatticeOptions {
    /// Ids of the one or two parts of the first lattice; the order's leading ones if empty.
    std::vector<std::string> parts;
    /// Whichever places most, if absent.
    std::optional<LatticeKind> kind;
    /// The operator's own lattice, in place of a search; see checkedLattice().
    std::optional<Lattice> given;
    /// Degrees between the turns tried in the butt.
    double angleStep = 1;
    /// The origins tried at each turn are this many along a1 by this many along a2.
    int origins = 4;
    /// The place in the list of variants of the one to use; 1 is the best.
    int variant = 1;
};

}  // namespace ark
