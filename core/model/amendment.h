// Changing an order without losing what has been cut for it.
#pragma once

#include "core/model/order.h"

namespace ark {

/// Whether the knife makes the same piece of both: the outline, the holes and every mark but the
/// drawn lines. It does not matter where they are drawn, or where their rings begin.
bool haveSameShape(const Part& a, const Part& b);

/// The part of `before` that a part of `after` goes on from: the one of its id if that has its
/// shape, or else the only one of its shape whose id is gone.
std::vector<std::optional<std::size_t>> forebearsOf(const Order& before, const Order& after);

/// Each part of the kit gets the copies for so many more pairs, or fewer. An order of one kit need
/// not name it. Throws InputError.
void addPairs(OrderSpec& order, const std::string& kit, int pairs);

}  // namespace ark
