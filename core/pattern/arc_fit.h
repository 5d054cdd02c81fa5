// One conic arc for a stretch of digitised points.
#pragma once

#include <optional>
#include <span>

#include "core/geometry/conic.h"

namespace ark {

/// An arc from the first point to the last, such that neither it nor the polyline strays more
/// than `tolerance` from the other; nothing if none is found.
std::optional<ConicArc> fitArc(std::span<const Point> points, double tolerance);

}  // namespace ark
