// Lattices held against the parts' true outlines, without hodographs.
#pragma once

#include "core/nesting/lattice.h"

namespace ark {

/// Why the lattice cannot be cut, naming the copies that collide; nothing if it can.
std::optional<Message> clashOf(const CutList& list, const Lattice& lattice);

/// From the poles of copies pushed together: three of the first member, then one of the second
/// if the motif has two. Throws InputError.
Basis basisFromPoles(const Motif& motif, const std::vector<Point>& poles);

/// A user's lattice, checked. One that is tight by no more than rounding is eased, with a warning.
/// Throws InputError.
Lattice checkedLattice(const CutList& list, Lattice lattice, Messages& warnings);

}  // namespace ark
