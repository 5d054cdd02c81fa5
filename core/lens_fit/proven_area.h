// Where a map can be trusted.
#pragma once

#include <functional>

#include "core/calibration/calibration.h"

namespace ark {

/// Millimetres by which a map may be out at a point of the picture.
using DoubtAt = std::function<double(Point camera)>;

/// The ring on the table within which the doubt keeps to the marks' error limit. It reaches at most
/// `farthest` times as far from their middle as the outermost do. Throws InputError, naming the
/// place, if the doubt passes that limit anywhere between the marks.
Ring provenArea(const Calibration& map, const DoubtAt& doubt, double farthest);

}  // namespace ark
