// The ark-order format.
#pragma once

#include "core/model/order.h"
#include "protocol/json/field.h"

namespace ark::protocol {

/// Throws InputError.
OrderSpec readOrderSpec(const Field& order);
/// Reads and validates. Throws InputError.
Order parseOrder(std::string_view bytes, Messages& warnings);

json::value toJson(const OrderSpec& order);
std::string_view markName(MarkKind kind);

}  // namespace ark::protocol
