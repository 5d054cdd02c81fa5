// Lattice layouts that are cheap to make, for a search to start from.
#pragma once

#include <stop_token>

#include "core/model/layout.h"

namespace ark {

/// Up to `count` legal layouts of the whole hide, the most area first, each beginning with
/// `pinned`. None if more than four shapes are wanted, or too few copies for a lattice. The holes
/// between the lattices stay empty. The same job gives the same layouts, unless it is stopped.
std::vector<std::vector<Placement>> latticeFills(const Job& job,
                                                 const std::vector<Placement>& pinned,
                                                 const std::stop_token& stop = {},
                                                 std::size_t count = 3);

}  // namespace ark
