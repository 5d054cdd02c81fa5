// The way in to every nesting method.
#pragma once

#include "core/nesting/options.h"

namespace ark {

/// Places what is still wanted of the order. Run verify() on the result before it is used.
/// Throws InputError for options out of range.
Layout nest(const Job& job, const NestOptions& options, const NestControl& control = {});

}  // namespace ark
