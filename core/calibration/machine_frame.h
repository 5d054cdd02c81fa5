// What ties table coordinates to the machine. Marks hold only in the frame that they were made in.
#pragma once

#include <optional>

#include "core/message/message.h"
#include "core/toolpath/gantry.h"

namespace ark {

/// What the controller has not told is absent, and is taken to be unchanged.
struct MachineFrame {
    std::optional<Point> workOffset;
    /// Motor steps to the millimetre, along X and Y.
    std::optional<Point> steps;
    Gantry gantry;

    /// The coordinates in `other` of the spot that has these in this frame.
    Point carriedTo(const MachineFrame& other, Point place) const;
    /// The first difference, as "... has changed from ... to ..."; empty if there is none.
    Message changeTo(const MachineFrame& other) const;
};

}  // namespace ark
