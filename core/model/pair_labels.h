// Which parts can have the number of their pair written on them.
#pragma once

#include "core/model/order.h"

namespace ark {

/// Throws InputError for a label with "{pair}" on a part of which some copy belongs to no pair.
void checkPairLabels(const Order& order);

}  // namespace ark
