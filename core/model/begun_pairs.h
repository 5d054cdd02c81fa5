// An order's pairs one by one, as the cutting room bundles them.
#pragma once

#include "core/model/progress.h"

namespace ark {

/// One pair of a kit, of which some part is cut.
struct BegunKit {
    /// Index into Order::kits().
    std::size_t kit = 0;
    int pair = 0;
    std::vector<PairedCopies> good;
    /// Empty if the pair is complete.
    std::vector<Replacement> missing;
};

/// Kit by kit, and by rising number.
std::vector<BegunKit> begunKitsOf(const OrderProgress& progress);

}  // namespace ark
