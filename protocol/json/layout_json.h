// The ark-layout format.
#pragma once

#include "core/model/layout.h"
#include "protocol/json/field.h"

namespace ark::protocol {

/// Part names are looked up in the list; nothing is verified. Throws InputError.
Layout readLayout(const Field& layout, const CutList& list);
std::vector<Placement> readPlacements(const Field& placements, const CutList& list);

/// A list of whole orders, in which the copies that the layout places as replacements are wanted as
/// such. Throws InputError.
CutList withReplacementsOf(const Field& layout, const CutList& list);

json::value toJson(const Job& job, const Layout& layout);
json::value toJson(const CutList& list, const Placement& placement);

/// In words for the operator.
Message reasonMessage(UnplacedReason reason);

}  // namespace ark::protocol
