// A place of the head, with its height and the blade's angle.
#pragma once

#include <string_view>

#include "core/geometry/point.h"

namespace ark::tools {

/// In the order of an axis mask's bits.
constexpr std::string_view axisLetters = "XYZA";

struct Axes {
    Point xy;
    double z = 0;
    double a = 0;

    double& operator[](std::size_t i) { return i == 0 ? xy.x : i == 1 ? xy.y : i == 2 ? z : a; }
    double operator[](std::size_t i) const { return Axes(*this)[i]; }
    Axes operator+(const Axes& other) const { return {xy + other.xy, z + other.z, a + other.a}; }
    Axes operator-(const Axes& other) const { return {xy - other.xy, z - other.z, a - other.a}; }
    Axes operator*(double k) const { return {xy * k, z * k, a * k}; }

    /// With the values of `other` on the axes in the mask.
    Axes with(int mask, const Axes& other) const {
        Axes mixed = *this;
        for (std::size_t i = 0; i < axisLetters.size(); ++i) {
            mixed[i] = (mask >> i & 1) != 0 ? other[i] : mixed[i];
        }
        return mixed;
    }
};

}  // namespace ark::tools
