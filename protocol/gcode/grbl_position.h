// A place on a controller's axes.
#pragma once

#include "core/geometry/point.h"

namespace ark::protocol {

struct GrblPosition {
    Point xy;
    double z = 0;
    /// A tangential knife's axis, in degrees.
    double a = 0;

    GrblPosition operator+(const GrblPosition& other) const {
        return {xy + other.xy, z + other.z, a + other.a};
    }
    GrblPosition operator-(const GrblPosition& other) const {
        return {xy - other.xy, z - other.z, a - other.a};
    }
    /// Converts the lengths to another unit.
    GrblPosition operator*(double factor) const { return {xy * factor, z * factor, a}; }
    friend bool operator==(const GrblPosition&, const GrblPosition&) = default;
};

}  // namespace ark::protocol
