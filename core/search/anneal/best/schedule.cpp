#include "core/search/anneal/best/schedule.h"

namespace ark::best {

Conditions conditionsAt(const Scene& scene, const Schedule& schedule, double size,
                        double progress) {
    const Tuning& tuning = scene.tuning();
    const double stiffness =
        schedule.stiffnessFirst * std::pow(schedule.stiffnessLast / schedule.stiffnessFirst,
                                           std::pow(progress, schedule.stiffnessCurve));
    const double slope =
        std::lerp(tuning.inflationSlope, tuning.inflationSlopeLocked, scene.lockedShare());
    // Neighbours can be pushed aside as the layout stiffens, but a flaw cannot.
    const double harder = std::max(1.0, tuning.containerStiffness / stiffness);
    // Without a gap, parts with round measures often fit exactly, which no relaxing can make legal.
    const double least = (scene.gap() > 0 ? 0.6 : 2) * tuning.leastInflation * size;
    ContactModel contactModel{tuning.inflation * size * std::pow(10 / stiffness, slope) + least};
    contactModel.containerGain = static_cast<float>(std::sqrt(harder));
    contactModel.containerInflation = std::pow(harder, -slope);
    const double temperature =
        schedule.temperatureFirst *
        std::pow(schedule.temperatureLast / schedule.temperatureFirst, progress);
    return {stiffness,
            size * size * temperature,
            contactModel,
            size,
            schedule.aimed,
            tuning.partingFirst * std::pow(tuning.partingLast / tuning.partingFirst, progress),
            scene.hasMatching() ? tuning.mending : 0};
}

}  // namespace ark::best
