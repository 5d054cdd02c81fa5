// The ark-grading format: per-vertex rules for an order's parts.
#pragma once

#include <map>

#include "core/model/order.h"
#include "core/pattern/grade.h"

namespace ark::protocol {

struct Grading {
    std::optional<double> baseSize;
    std::optional<double> baseWidth;
    /// By part id. A part with an empty list is the same in every size.
    std::map<std::string, std::vector<GradeRule>> rules;
};

/// Throws InputError.
Grading parseGrading(std::string_view bytes, const Order& order, Messages& warnings);

}  // namespace ark::protocol
