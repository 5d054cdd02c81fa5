// Turns a packing whose parts overlap a little into a legal layout.
#pragma once

#include "core/search/anneal/best/demand.h"
#include "core/search/anneal/best/relaxer.h"

namespace ark::best {

/// Pushes the parts apart by their distance fields, and takes out those that find no room. Nearly
/// always, legalise() can then keep all the others.
void separateRoughly(Packing& packing, const Demand& demand, Relaxer& relaxer,
                     const std::function<bool()>& cancelled);

/// Pushes the parts apart on their true outlines, and takes out those that find no room. The
/// placements start with `pinned`, and all have passed the exact test; if it is cancelled there are
/// no others. With `movesLimit`, the limit is moved out before a part is dropped. Mates are held
/// within their reach, but sets may be left incomplete, for the search to mend.
std::vector<Placement> legalise(Packing& packing, const Demand& demand, Relaxer& relaxer,
                                const std::vector<Placement>& pinned,
                                const std::function<bool()>& cancelled, bool movesLimit = false);

}  // namespace ark::best
