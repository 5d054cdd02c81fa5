// The ways in which a stored hide can lie under a new scan.
#pragma once

#include "core/overlay/warp.h"
#include "core/stock/agreement.h"

namespace ark::stock {

struct Alignment {
    /// From the stored hide to the scan.
    Warp warp;
    Agreement agreement;
};

/// Empty if the scan shows another hide, and several if the defects do not settle how a symmetric
/// outline lies. Those with the same side up come first, and of those the best.
std::vector<Alignment> alignmentsOf(const Features& stored, const Features& scan);

/// Whether the stored hide has zones, a backbone or a butt that the scan lacks.
bool hasMarksFor(const Hide& scan, const Hide& stored);

}  // namespace ark::stock
