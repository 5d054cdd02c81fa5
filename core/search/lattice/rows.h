// Lattices as stacked rows. Once a1 is chosen, the hodographs say how high one row must lie above
// another at each sideways shift, and the rest of the basis follows.
#pragma once

#include "core/search/lattice/contacts.h"

namespace ark {

/// About `count` row vectors from all round the hodographs: each copy touches the next.
std::vector<Point> touchingRows(const Contacts& contacts, int count);
/// The row vectors in this direction at which each copy touches the next.
std::vector<Point> touchingRowsAlong(const Contacts& contacts, Point heading);

/// Admissible bases with this a1, of `shifts` sideways shifts (an even number): the tightest, and
/// with `regularToo` the tightest with rows straight above each other and staggered by half.
std::vector<Basis> stackRows(const Contacts& contacts, Point a1, int shifts, bool regularToo);

}  // namespace ark
