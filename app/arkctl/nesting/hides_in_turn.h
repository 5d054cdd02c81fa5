// Filling a pile one hide after another, as every method but `best` does.
#pragma once

#include "core/stock/lot_plan.h"

namespace ark::app {

/// The jobs share one list, and `leather` has an entry for each. Lots are taken in turn too, and
/// each but the last gets only kits that it completes.
LotLayouts nestInTurn(std::span<const Job> jobs, std::span<const Provenance> leather,
                      const std::function<Layout(const Job&)>& nest);

}  // namespace ark::app
