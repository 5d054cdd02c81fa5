// What kind of leather a remnant is, since its area alone does not say what it is worth.
#pragma once

#include "core/model/hide.h"

namespace ark {

struct RemnantArea {
    /// 0 for flawless leather.
    int quality = 0;
    /// Empty where no stretch zone has a name.
    std::string region;
    double area = 0;
};

/// They add up to the area of `remnant`. Of zones that overlap, the lowest quality counts, and the
/// first region.
std::vector<RemnantArea> remnantAreasOf(const Hide& hide, const Polygon& remnant);

}  // namespace ark
