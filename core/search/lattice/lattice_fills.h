// Lattice layouts that are cheap to make, for a search to start from.
#pragma once

#include <stop_token>

#include "core/model/layout.h"

namespace ark {

/// Whether one or two shapes, in some number, make up nine tenths of what is wanted.
bool suitsLattices(const CutList& list, const std::vector<Placement>& pinned);

/// Up to `count` legal layouts of the whole hide, the most area first, each beginning with
/// `pinned`. None unless the order suits lattices. The holes
/// between the lattices stay empty. The same job gives the same layouts, unless it is stopped.
std::vector<std::vector<Placement>> latticeFills(const Job& job,
                                                 const std::vector<Placement>& pinned,
                                                 const std::stop_token& stop = {},
                                                 std::size_t count = 3);

}  // namespace ark
