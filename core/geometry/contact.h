// Whether two shapes are too close.
#pragma once

#include "core/geometry/edge_tree.h"

namespace ark {

/// True when `moving`, shifted, overlaps `fixed`, touches it or comes closer than `clearance`.
inline bool tooClose(const EdgeTree& fixed, const EdgeTree& moving, Point shift, double clearance) {
    constexpr double touching = 1e-9;
    return fixed.comesWithin(moving, shift, std::max(clearance, touching)) ||
           fixed.contains(moving.corner() + shift) || moving.contains(fixed.corner() - shift);
}

}  // namespace ark
