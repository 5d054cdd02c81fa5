// The piece that a technician cuts to check scale, squareness and the axes' directions.
#pragma once

#include "core/model/layout.h"

namespace ark {

constexpr double testSquareSide = 100;

struct TestSquare {
    Job job;
    Layout layout;
};

/// A square with a letter F slit into it, which reads wrongly if an axis is reversed or the two
/// are swapped. Throws InputError unless it lies within `reach`.
TestSquare testSquare(Point lowerLeft, const Box& reach);

}  // namespace ark
