#include "core/calibration/machine_frame.h"

namespace ark {

Point MachineFrame::carriedTo(const MachineFrame& other, Point place) const {
    const Point from = workOffset.value_or(other.workOffset.value_or(Point{}));
    Point machine = gantry.commanded(place) + from;
    if (steps && other.steps) {
        machine = {machine.x * steps->x / other.steps->x, machine.y * steps->y / other.steps->y};
    }
    return other.gantry.actual(machine - other.workOffset.value_or(from));
}

Message MachineFrame::changeTo(const MachineFrame& other) const {
    constexpr double sameOffset = 0.01;
    if (workOffset && other.workOffset && distance(*workOffset, *other.workOffset) > sameOffset) {
        return coded("controller_offset_changed", workOffset->x, workOffset->y, other.workOffset->x,
                     other.workOffset->y);
    }
    if (steps && other.steps && *steps != *other.steps) {
        return coded("frame_steps_changed", steps->x, steps->y, other.steps->x, other.steps->y);
    }
    return gantry == other.gantry ? Message() : coded("frame_gantry_changed");
}

}  // namespace ark
