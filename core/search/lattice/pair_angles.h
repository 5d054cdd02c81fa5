// The angles between two different members at which their lattice is densest.
#pragma once

#include <stop_token>

#include "core/nesting/lattice.h"

namespace ark {

/// The pair with its second member at up to three of its allowed angles, densest first. A member
/// that turns freely is tried all round and with its long edges along the first's, and the best
/// angles are then refined. It takes as long as about a hundred quick searches for a lattice.
std::vector<Motif> densestPairs(const CutList& list, const Motif& pair,
                                const std::stop_token& stop = {});

/// The motifs, and after them the densest pairs of each two different members among them.
/// With `keepGrain`, members that both have a grain stay as they are.
std::vector<Motif> withDensestPairs(const CutList& list, std::vector<Motif> motifs, bool keepGrain,
                                    const std::stop_token& stop = {});

}  // namespace ark
