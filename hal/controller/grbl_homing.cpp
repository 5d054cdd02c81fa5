// How the Grbl driver unlocks and homes, without dragging a tool or guessing an axis's zero.
#include <utility>

#include "hal/controller/grbl_driver.h"

namespace ark::hal {

using protocol::GrblPosition;
using protocol::GrblState;
using protocol::HomingCycle;

void GrblDriver::recall(const ControllerMemory& memory) {
    LineDriver::recall(memory);
    if (memory.toolLowered) {
        tools_.assumeDown();
    }
}

void GrblDriver::confirmToolsUp() {
    tools_.vouchFor();
    updateToolStatus();
}

void GrblDriver::updateToolStatus() {
    if (!current.locked) {
        unlockRefused_ = false;
        tools_.wasUnlocked();
    }
    const bool takesNoCode =
        current.locked && (unlockRefused_ || (setup_.locksUntilHomed() && tracker_.saysUnhomed()));
    const bool zStaysDown = tools_.heightLost() || (takesNoCode && tools_.byZ());
    current.toolMayBeDown = (zStaysDown && !setup_.homingCycle().liftsFirst) ||
                            (takesNoCode && tools_.downAfterReset());
    // It is stored for the whole of a job, not for each stroke.
    current.memory.toolLowered = task == Task::Part || opened || tools_.any();
}

void GrblDriver::unlock() {
    resume();
    begin(Task::Unlock);
    readSetup([this] { resetIfLocked([this] { runCommand("$X", [this] { endTask(); }); }); });
}

void GrblDriver::home(bool here) {
    begin(Task::Home);
    opened = false;
    homeHere_ = here;
    homingRemark_ = {};
    resume();
    readSetup([this] { resetIfLocked([this] { startHoming(); }); });
}

void GrblDriver::resetIfLocked(Next then) {
    if (state_ == GrblState::Alarm) {
        afterReset_ = std::move(then);
        enter(Phase::Resetting);
    } else {
        then();
    }
}

void GrblDriver::startHoming() {
    const HomingCycle cycle = setup_.homingCycle();
    zerosProven_ = !current.needsHome || tracker_.hasStoodStill();
    if (setup_.homes() == false && current.needsHome && !homeHere_) {
        refuse(coded("controller_zero_unknown", unknownZero(cycle)));
        return;
    }
    if (homeHere_ && !cycle.z) {
        tools_.regainHeight();
    }
    if (tools_.heightLost() && !cycle.liftsFirst) {
        refuse(coded("remedied", coded("controller_tool_may_be_down"),
                     coded("controller_confirm_tools_up")));
        return;
    }
    const bool locked = state_ == GrblState::Alarm;
    const bool liftsZ = !locked || !cycle.liftsFirst || tools_.byZ();
    protocol::Gcode lift = liftsZ ? lifting() : protocol::toolLiftingGcode(options.gcode);
    if (lift.empty()) {
        runCycle(true);
        return;
    }
    if (locked) {
        lift.front().guarded = true;
        lift.insert(lift.begin(), {"$X"});
    }
    run(lift, [this] { runCycle(true); });
}

void GrblDriver::runCycle(bool toolsLifted) {
    if (setup_.homes() == false) {
        endHoming({});
        return;
    }
    current.memory.zerosKnown = false;
    setup_.homedPasses.clear();
    outputs_.expectNothing();
    runCommand("$H", [this, toolsLifted] {
        HomingCycle cycle = setup_.homingCycle();
        // Plain Grbl does not tell which axes it homes, but leaves those below zero.
        const GrblPosition at = tracker_.machine();
        if (setup_.firmware == protocol::GrblFirmware::Grbl && setup_.setting(27) > 0 &&
            at.xy.x < 0 && at.xy.y < 0 && at.z >= 0) {
            cycle.z = false;
        }
        if (cycle.z) {
            tools_.regainHeight();
            tools_.confirmed(protocol::ToolEffect::LiftsByZ);
        }
        if (toolsLifted) {
            endHoming(cycle);
        } else {
            run(protocol::toolLiftingGcode(options.gcode), [this, cycle] { endHoming(cycle); });
        }
    });
}

bool GrblDriver::onHomingError(const std::string& line, int code) {
    constexpr int homingDisabled = 5;
    constexpr int limitClosed = 45;
    constexpr int homingRequired = 46;
    if (line == "$H" && code == homingDisabled) {
        stream_.clear();
        // A `$` command also clears the error that grblHAL would repeat for every later line.
        runCommand("$X", [this] { run(lifting(), [this] { endHoming({}); }); });
        return true;
    }
    if (line != "$X" || (code != homingRequired && code != limitClosed)) {
        return false;
    }
    stream_.clear();
    unlockRefused_ = true;
    updateToolStatus();
    if (current.toolMayBeDown) {
        refuse(coded("remedied", coded("controller_locked_with_tool_down"),
                     coded("controller_confirm_tools_up")));
        events.controllerChanged();
    } else {
        runCycle(false);
    }
    return true;
}

Message GrblDriver::unknownZero(const HomingCycle& cycle) const {
    const protocol::GcodeDialect& gcode = options.gcode;
    const GrblPosition at = tracker_.work();
    const std::optional<double>& bladeOffset = current.memory.bladeOffset;
    const bool proven = zerosProven_ && !cycle.zeroesTheRest;
    Messages causes;
    if (!cycle.xy && (current.needsHome || cycle.zeroesTheRest)) {
        causes.push_back(coded("controller_xy_not_homed", at.xy.x, at.xy.y));
    }
    if (gcode.hasZ() && !cycle.z && (!proven || !causes.empty())) {
        causes.push_back(coded("controller_z_not_homed", at.z));
    }
    if (gcode.rotary && !cycle.a && (!proven || !bladeOffset || !causes.empty())) {
        causes.push_back(coded("controller_a_not_homed", at.a));
    } else if (const Message change = tracker_.bladeOffsetChange();
               gcode.rotary && !change.empty()) {
        causes.push_back(change);
    }
    return causes.empty() ? Message() : joined(causes, "; ");
}

void GrblDriver::endHoming(const HomingCycle& cycle) {
    const protocol::GcodeDialect& gcode = options.gcode;
    if (const Message unknown = unknownZero(cycle); !unknown.empty() && !homeHere_) {
        current.needsHome = true;
        refuse(coded("controller_zero_unknown", unknown));
        return;
    }
    const auto accept = [this] {
        tracker_.acceptAsHomed(homeHere_, options.gcode.rotary);
        endTask();
    };
    if (!cycle.xy) {
        homingRemark_ = coded("controller_position_accepted", ark::describe(tracker_.work().xy));
    }
    // The switch of Z may lie below the lifted height.
    if (gcode.hasZ() && !current.memory.erased && tracker_.work().z < gcode.upZ - 0.1) {
        run(protocol::liftingGcode(gcode), accept);
    } else {
        accept();
    }
}

}  // namespace ark::hal
