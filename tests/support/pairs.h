// Orders of matched pairs that several tests share.
#pragma once

#include "tests/support/shapes.h"

namespace ark::test {

/// So many pairs in each of three sizes. A pair's vamps and quarters come from one hide, and with
/// `wholeKits` its straps too. The vamps' mates lie within 250 mm.
OrderSpec sizeRun(int pairs, bool wholeKits = false);

Order orderOf(OrderSpec spec);

}  // namespace ark::test
