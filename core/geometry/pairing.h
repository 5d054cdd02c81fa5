// Pairs the points of two groups off, one to one, within a distance.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/geometry/point.h"

namespace ark {

/// For each left point, its right one. No other choice makes more pairs, and where some must stay
/// alone, those are the later left ones.
std::vector<std::optional<std::size_t>> pairPoints(std::span<const Point> lefts,
                                                   std::span<const Point> rights, double reach);

}  // namespace ark
