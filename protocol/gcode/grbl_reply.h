// The lines that Grbl, grblHAL and FluidNC send.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/message/message.h"
#include "protocol/gcode/grbl_position.h"

namespace ark::protocol {

enum class GrblState {
    Idle,
    Moving,
    Homing,
    Braking,     ///< Hold:1, Door:2: a reset now loses the position
    Held,        ///< Hold:0
    DoorOpen,    ///< Door:1
    DoorClosed,  ///< Door:0, waiting for cycle start
    Restoring,   ///< Door:3
    Alarm,
    Other,  ///< asleep, checking or changing tools: at rest, and of no use until a reset
};

enum class GrblFirmware { Grbl, GrblHal, FluidNc };

struct GrblReport {
    GrblState state = GrblState::Other;
    std::optional<GrblPosition> machinePosition;
    std::optional<GrblPosition> workPosition;
    std::optional<GrblPosition> workOffset;
    /// grblHAL's H field, which it sends on a change and after `$G`.
    std::optional<bool> homed;
    /// Its position has a fourth axis.
    bool givesA = false;
    bool emergencyStop = false;
};

struct GrblReply {
    enum class Kind { Ok, Error, Alarm, Banner, Report, Remark, Garbled };

    Kind kind = Kind::Garbled;
    /// Of an error or alarm.
    int code = 0;
    GrblReport report;
};

/// One line without its ending.
GrblReply parseGrblReply(std::string_view line);

/// "error:20 (unsupported command)".
std::string describeGrblError(int code);
std::string describeGrblAlarm(int code);
/// Some numbers mean different things on grblHAL and FluidNC.
Message grblErrorMessage(int code, GrblFirmware firmware);
Message grblAlarmMessage(int code, GrblFirmware firmware);

}  // namespace ark::protocol
