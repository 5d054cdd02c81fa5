// One hide, nested one level after another.
#pragma once

#include "core/nesting/options.h"

namespace ark {

using LevelSearch = std::function<Layout(const Job&, const NestOptions&, const NestControl&)>;

/// Runs `search` for each level, with the parts of the earlier ones pinned. A list with one level
/// is handed on as it is.
Layout nestInLevels(const Job& job, const NestOptions& options, const NestControl& control,
                    const LevelSearch& search);

}  // namespace ark
