#include "core/search/anneal/best/tuning.h"

#include <algorithm>
#include <cmath>

namespace ark::best {

Tuning tuningFor(double partsPerHide, Tuning tuning) {
    const double share = std::clamp(
        (partsPerHide - tuning.fewParts) / (tuning.manyParts - tuning.fewParts), 0.0, 1.0);
    const auto blend = [&](double& value, double ofMany) {
        value = std::lerp(value, ofMany, share);
    };
    for (const auto member :
         {&Schedule::stiffnessFirst, &Schedule::stiffnessLast, &Schedule::stiffnessCurve,
          &Schedule::temperatureFirst, &Schedule::temperatureLast, &Schedule::aimed}) {
        blend(tuning.hide.*member, tuning.hideOfMany.*member);
    }
    blend(tuning.containerStiffness, tuning.containerStiffnessOfMany);
    blend(tuning.inflation, tuning.inflationOfMany);
    blend(tuning.inflationSlope, tuning.inflationSlopeOfMany);
    return tuning;
}

}  // namespace ark::best
