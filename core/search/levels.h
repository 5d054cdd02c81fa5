// Which parts are nested before the others, which then only fill the leather round them.
#pragma once

#include "core/model/layout.h"

namespace ark {

struct Level {
    /// The same list, with nothing wanted of the later parts but what is pinned.
    CutList list;
    /// Of the area that is still to be placed.
    double share = 0;
    /// It is due sooner than the rest. If not, its parts are far larger.
    bool urgent = false;

    /// What the later levels are to nest. `placed` includes what was pinned.
    CutList restAfter(const CutList& whole, const Tally& placed) const {
        return whole.after(list.after(placed).wanted());
    }
};

/// The orders that are due first. Or else the large parts, if many small ones would set the scale
/// of the search for them. Nothing if all that is wanted beside `pinned` is best nested together.
std::optional<Level> firstLevel(const Job& job, const Tally& pinned);

/// Less the copies that the list does not want.
std::vector<Placement> stillWanted(const CutList& list, std::vector<Placement> placements);

/// Whether some matched part is wanted beside `pinned`.
bool wantsMatching(const CutList& list, const std::vector<Placement>& pinned);

}  // namespace ark
