// The ark-layout format.
#pragma once

#include "core/model/layout.h"
#include "protocol/json/field.h"

namespace ark::protocol {

/// Part names are looked up in the order; nothing is verified. Throws InputError.
Layout readLayout(const Field& layout, const CutList& list);
Placement readPlacement(const Field& placement, const CutList& list);

json::value toJson(const Job& job, const Layout& layout);
json::value toJson(const CutList& list, const Placement& placement);

/// In words for the operator.
Message reasonMessage(UnplacedReason reason);

}  // namespace ark::protocol
