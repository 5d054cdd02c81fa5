// The kits of an order that is given new quantities.
#pragma once

#include "protocol/import/order/demand.h"

namespace ark::app {

/// The kits of `counted`, as makeOrder() made them, for an order that had the kits `before`. A part
/// stays in the kit that it was in, and a matched kit is never lost.
std::vector<Kit> kitsAfterCounting(const std::vector<Kit>& before, const OrderSpec& counted);

/// For an order without kits: one for each size, as sharesOfASet() finds them in the quantities.
/// `flag` is what asked for them. Throws InputError.
std::vector<Kit> kitsFromQuantities(const OrderSpec& order, const std::string& flag,
                                    Messages& warnings, Questions* questions);

}  // namespace ark::app
