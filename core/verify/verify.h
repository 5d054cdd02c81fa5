// The last check before a layout is written or cut. Its placing, overlaps and distances are its
// own. With the searches it shares the model: the repaired hide, and each part's flattened shape,
// pole and needs(). It allows for the flattening, but cannot see a slip made in those.
#pragma once

#include <string>

#include "core/model/layout.h"

namespace ark {

/// Millimetres by which a rule may be missed: half of what the file format's readers allow.
constexpr double verifyTolerance = 0.005;

enum class Rule {
    Leather,
    Margin,
    Reach,
    Overlap,
    Gap,
    Angle,
    Stretch,
    Regions,
    Quality,
    Quantity,
    SameHide,
    Mate
};

struct Violation {
    Rule rule = Rule::Leather;
    /// Index into the placements.
    std::size_t placement = 0;
    /// Names the part, the cause and the place.
    Message message;
};

/// Empty for a layout that may be cut.
std::vector<Violation> verify(const Job& job, const std::vector<Placement>& placements);

}  // namespace ark
