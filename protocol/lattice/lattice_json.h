// The ark-lattice format, and lists of variants.
#pragma once

#include "core/nesting/variant.h"
#include "protocol/json/field.h"

namespace ark::protocol {

/// Part names are looked up in the order, and the basis is checked. Throws InputError.
Lattice readLattice(const Field& lattice, const CutList& list, Messages& warnings);

json::object toJson(const CutList& list, const Lattice& lattice);
/// Its lattice, with origin, counts and the yield on this much leather.
json::object toJson(const CutList& list, const Variant& variant, double leatherArea);

}  // namespace ark::protocol
