// The distortion of a camera's lens, in Brown and Conrady's terms.
#pragma once

#include <array>

#include "core/geometry/point.h"

namespace ark {

/// Its terms undo the distortion, so a barrel has a positive first one.
struct Lens {
    /// Radii from the centre within which the terms are followed. Farther out, a polynomial could
    /// fold the picture over.
    static constexpr double trusted = 1.3;

    /// In the picture's coordinates.
    Point centre;
    /// The terms' unit of length.
    double radius = 1;
    /// Of the second, fourth and sixth power of the distance from the centre.
    std::array<double, 3> radial{};
    Point tangential;

    /// Where a perfect lens would show this point of the picture.
    Point operator()(Point seen) const {
        const Point offset = (seen - centre) / radius;
        const double beyond = std::max(1.0, length(offset) / trusted);
        const Point p = offset / beyond;
        const double r2 = dot(p, p);
        const Point shift = p * (r2 * (radial[0] + r2 * (radial[1] + r2 * radial[2]))) +
                            tangential * r2 + p * (2 * dot(tangential, p));
        return seen + shift * (beyond * radius);
    }
};

}  // namespace ark
