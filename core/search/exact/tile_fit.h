// The ways to tile one sheet, tried in turns.
#pragma once

#include "core/nesting/step_budget.h"
#include "core/search/exact/tile_job.h"

namespace ark::exact {

/// Spends the whole effort only where the areas say that a tiling is likely. With `seamlessOnly`
/// it does not look for layouts that leave waste.
Fit fitTiles(const TileJob& job, StepBudget& effort, bool seamlessOnly);

}  // namespace ark::exact
