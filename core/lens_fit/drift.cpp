#include "core/lens_fit/drift.h"

#include <algorithm>

#include "core/model/input_error.h"

namespace ark {

Drift driftOf(const Calibration& calibration, const CalibrationMarks& fresh) {
    constexpr double leastSpread = 10;
    fresh.checkNumbers(3);
    if (fresh.picture) {
        calibration.expectPicture(fresh.picture);
    }
    const auto count = static_cast<double>(fresh.pairs.size());
    Drift drift;
    Point middle;
    for (const auto [camera, place] : fresh.pairs) {
        middle = middle + place / count;
        drift.shift = drift.shift + (calibration(camera) - place) / count;
    }
    // As a complex number, the factor that turns and scales.
    Point factor;
    double spread = 0;
    for (const auto [camera, place] : fresh.pairs) {
        const Point from = place - middle;
        const Point to = calibration(camera) - middle - drift.shift;
        factor = factor + Point{dot(from, to), cross(from, to)};
        spread += dot(from, from);
    }
    if (spread < count * leastSpread * leastSpread) {
        throw InputError(coded("calibration_fresh_marks_bunched"));
    }
    factor = factor / spread;
    drift.turn = toDegrees(std::atan2(factor.y, factor.x));
    drift.scale = length(factor);
    double squares = 0;
    for (const auto [camera, place] : fresh.pairs) {
        const Point from = place - middle;
        const Point explained = middle + drift.shift + from * factor.x + leftOf(from) * factor.y;
        drift.rest = std::max(drift.rest, distance(calibration(camera), explained));
        squares += std::pow(drift.misses.emplace_back(distance(calibration(camera), place)), 2);
    }
    drift.holds = std::sqrt(squares / count) <= calibration.marks().tolerance &&
                  std::ranges::max(drift.misses) <= calibration.marks().errorLimit();
    return drift;
}

}  // namespace ark
