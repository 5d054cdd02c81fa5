#include "core/toolpath/gantry.h"

#include "core/model/checks.h"
#include "core/model/limits.h"

namespace ark {

Point Gantry::actual(Point commanded) const {
    const Point lean = direction(skew);
    const double along = commanded.y * scale.y;
    return {commanded.x * scale.x + along * lean.y, along * lean.x};
}

Point Gantry::commanded(Point place) const {
    const Point lean = direction(skew);
    const double along = place.y / lean.x;
    return {(place.x - along * lean.y) / scale.x, along / scale.y};
}

Box Gantry::reachWithin(const Box& travel) const {
    if (*this == Gantry()) {
        return travel;  // which may be endless
    }
    const Point low = actual(travel.low);
    const Point high = actual(travel.high);
    return {{std::max(low.x, actual({travel.low.x, travel.high.y}).x), low.y},
            {std::min(high.x, actual({travel.high.x, travel.low.y}).x), high.y}};
}

Gantry measuredGantry(const MeasuredFigure& figure, const Gantry& inUse) {
    // What a tape measure can be out by.
    constexpr double mostMisfit = 1;
    const auto [size, sides, rising, falling] = figure;
    for (const double measure : {size.x, size.y, sides.x, sides.y, rising, falling}) {
        checkRange(measure, 1, limits::coordinate, coded("gantry_measure"));
    }
    // In any parallelogram, the squares of the diagonals add up to those of the four sides.
    const double diagonal = std::sqrt((rising * rising + falling * falling) / 2);
    if (std::abs(diagonal - length(sides)) > mostMisfit) {
        throw InputError(coded("gantry_measures_disagree", length(sides), diagonal));
    }
    const double lean =
        std::clamp((rising * rising - falling * falling) / (4 * sides.x * sides.y), -1.0, 1.0);
    const Gantry left{{sides.x / size.x, sides.y / size.y}, toDegrees(std::asin(lean))};
    const Point yAxis = left.actual(inUse.actual({0, 1}));
    const Gantry whole{{left.scale.x * inUse.scale.x, length(yAxis)},
                       toDegrees(std::atan2(yAxis.x, yAxis.y))};
    if (std::max(std::abs(whole.scale.x - 1), std::abs(whole.scale.y - 1)) >
        Gantry::mostScaleError) {
        throw InputError(coded("gantry_scale_far_out", whole.scale.x, whole.scale.y));
    }
    if (std::abs(whole.skew) > Gantry::mostSkew) {
        throw InputError(coded("gantry_far_out_of_square", whole.skew));
    }
    return whole;
}

}  // namespace ark
