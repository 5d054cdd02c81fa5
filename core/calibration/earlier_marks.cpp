#include "core/calibration/earlier_marks.h"

namespace ark {

CalibrationMarks keepsakeOf(const Calibration& calibration, const MachineFrame& frame) {
    constexpr std::size_t mostKept = 16;
    const std::vector<PointPair>& pairs = calibration.pairs();
    const std::size_t count = std::min(mostKept, pairs.size());
    CalibrationMarks kept{.frame = frame};
    kept.pairs.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
        const Point camera = pairs[i * pairs.size() / count].camera;
        kept.pairs.push_back({camera, calibration(camera)});
    }
    return kept;
}

MachineFrame frameOfMarks(const Calibration& calibration,
                          const std::vector<CalibrationMarks>& earlier, const MachineFrame& now) {
    // Millimetres by which two fits to the same marks may differ.
    constexpr double noise = 0.3;
    if (const std::optional<MachineFrame>& stated = calibration.marks().frame) {
        return *stated;
    }
    for (const CalibrationMarks& kept : earlier) {
        const MachineFrame then = kept.frame.value_or(now);
        const auto count = static_cast<double>(kept.pairs.size());
        double seen = 0;
        double expected = 0;
        for (const auto [camera, place] : kept.pairs) {
            const std::optional<Point> anew = calibration.mapped(camera);
            seen += anew ? distance(*anew, place) / count : Box::endless;
            expected += distance(then.carriedTo(now, place), place) / count;
        }
        if (seen < std::max(noise, std::min(expected / 2, calibration.marks().errorLimit()))) {
            return expected > noise || !now.workOffset ? then : now;
        }
    }
    return now;
}

}  // namespace ark
