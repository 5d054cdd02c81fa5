// How the Grbl driver watches the controller, and brings it to rest.
#include <utility>

#include "hal/controller/grbl_driver.h"

namespace ark::hal {

using protocol::GrblState;

void GrblDriver::connected() {
    // Whoever spoke to it last may have left moves in its queue, or half a line in its buffer.
    polling_ = asked_ = staleReport_ = liftAfterStop_ = false;
    current.detail.clear();
    enter(options.bootTime > 0 ? Phase::Booting : Phase::Braking);
    events.controllerChanged();
}

void GrblDriver::enter(Phase phase) {
    phase_ = phase;
    phaseStart_ = lastReport_ = wire.now();
    current.state = phase == Phase::Working ? ControllerState::Ready : ControllerState::Stopping;
    stream_.clear();
    holding_ = releasing_ = idleOnce_ = current.held = false;
    staleReport_ = false;
    if (phase == Phase::Braking) {
        wire.send("!");
        ask();
    } else if (phase == Phase::Resetting) {
        wire.send("\x18");
    } else if (phase == Phase::Checking) {
        ask();
    }
    keepPolling();
}

void GrblDriver::ask() {
    asked_ = true;
    wire.send("?");
}

void GrblDriver::keepPolling() {
    if (!std::exchange(polling_, true)) {
        lastReport_ = wire.now();
        wire.wakeIn(options.pollInterval);
    }
}

void GrblDriver::wake() {
    if (!online()) {
        polling_ = false;
        return;
    }
    const double now = wire.now();
    const bool homing = task == Task::Home && phase_ == Phase::Working;
    if (phase_ == Phase::Booting) {
        if (now - phaseStart_ >= options.bootTime) {
            enter(Phase::Braking);
        }
    } else if (homing ? now - lastProgress_ > options.homingTimeout
                      : now - lastReport_ > options.timeout) {
        // It may still hear us, and a limit alarm that we missed ends only with a reset.
        wire.send("!\x18");
        wire.hangUp("it does not answer");
        polling_ = false;
        return;
    } else if (phase_ != Phase::Resetting || now - phaseStart_ > options.timeout / 3) {
        ask();
    }
    // With nothing to watch, one last report gives the position and then no timer runs.
    polling_ = phase_ != Phase::Working || task != Task::None || opened || releasing_ ||
               current.doorOpen || (current.held && !holding_);
    if (polling_) {
        wire.wakeIn(options.pollInterval);
    }
}

void GrblDriver::onBanner() {
    if (phase_ == Phase::Resetting) {
        enter(Phase::Checking);
    } else if (phase_ == Phase::Working) {
        current.needsHome = current.needsHome || task != Task::None || opened;
        // Lines that were on their way when it reset would run with none before them.
        fail("the controller was reset");
    } else if (phase_ == Phase::Booting) {
        enter(Phase::Braking);
    }
}

void GrblDriver::trackPosition(const protocol::GrblReport& report) {
    workOffset_ = report.workOffset.value_or(workOffset_);
    if (!report.machinePosition && !report.workPosition) {
        return;
    }
    const Point at = report.machinePosition ? report.machinePosition->xy
                                            : report.workPosition->xy + workOffset_.xy;
    workZ_ =
        report.machinePosition ? report.machinePosition->z - workOffset_.z : report.workPosition->z;
    // No stop of ours ends on the origin; a board that has rebooted does.
    if (phase_ != Phase::Working && at == Point{} && machinePosition_.value_or(at) != at) {
        current.needsHome = true;
    }
    machinePosition_ = at;
    current.position = at - workOffset_.xy;
}

void GrblDriver::onReport(const protocol::GrblReport& report) {
    lastReport_ = wire.now();
    asked_ = false;
    ++current.reports;
    trackPosition(report);
    if (!std::exchange(staleReport_, false)) {
        state_ = report.state;
        current.locked = state_ == GrblState::Alarm;
        current.doorOpen = state_ == GrblState::DoorOpen;
        if (phase_ == Phase::Working) {
            reportWhileWorking();
        } else if (phase_ == Phase::Checking) {
            reportAfterReset();
        } else if (phase_ != Phase::Resetting) {
            reportWhileBraking();
        } else if (lastReport_ - phaseStart_ > options.timeout / 3) {
            enter(Phase::Checking);  // its banner was lost, or is not one we know
        }
    }
    events.controllerChanged();
}

void GrblDriver::reportWhileBraking() {
    if (phase_ == Phase::Booting) {
        enter(Phase::Braking);
    } else if (state_ == GrblState::Moving || state_ == GrblState::Restoring) {
        idleOnce_ = false;
        wire.send("!");
    } else if (state_ == GrblState::Idle && !std::exchange(idleOnce_, true)) {
        // Idle also shows just before queued moves start.
        wire.send("!");
        ask();
    } else if (state_ != GrblState::Braking && state_ != GrblState::Homing) {
        enter(Phase::Resetting);
    }
}

void GrblDriver::reportAfterReset() {
    const bool atDoor = state_ == GrblState::DoorOpen || state_ == GrblState::DoorClosed;
    if (state_ != GrblState::Idle && state_ != GrblState::Alarm && !atDoor) {
        enter(Phase::Braking);
        return;
    }
    enter(Phase::Working);
    current.held = atDoor;
    current.needsHome = current.needsHome || state_ == GrblState::Alarm;
    giveUp("homing was interrupted");
    if (std::exchange(liftAfterStop_, false) && !current.needsHome && !atDoor) {
        const std::string& off = options.gcode.vacuumOff;
        run(Task::Lift, off.empty() ? protocol::Gcode{} : protocol::Gcode{{off}});
    }
}

void GrblDriver::reportWhileWorking() {
    using enum GrblState;
    const bool inJob = task != Task::None || opened;
    const bool atRest = state_ == Held || state_ == DoorClosed;
    if (state_ != Idle) {
        lastProgress_ = task == Task::Home ? lastProgress_ : wire.now();
    }
    if (state_ == Alarm || state_ == Other) {
        if (task != Task::Home) {
            current.needsHome = true;
            if (inJob) {
                fail("the controller is locked by an alarm");
            }
        }
    } else if (releasing_ && state_ != DoorOpen) {
        // Cycle start is ignored while it brakes, so it is repeated once it has stopped.
        if (atRest) {
            wire.send("~");
        }
        releasing_ = atRest || state_ == Braking || state_ == Restoring;
    } else if (atRest || state_ == DoorOpen || state_ == Braking) {
        releasing_ = false;
        if (!holding_ || current.doorOpen) {
            keepPolling();
        }
        if (task == Task::Home || task == Task::Lift) {
            fail("the machine was stopped by its hold button or its door");
        } else if (!std::exchange(current.held, true)) {
            events.held(state_ == DoorOpen || state_ == DoorClosed
                            ? "the machine's door was opened"
                            : "the machine was stopped by its hold button or its door");
        }
    } else if (!holding_) {
        current.held = false;
    }
    // A dwell shows as Idle too.
    const double patience =
        options.timeout + std::max(options.gcode.vacuumOn.empty() ? 0 : options.gcode.vacuumDwell,
                                   options.gcode.hasZ() ? 0 : options.gcode.codeDwell);
    if (phase_ == Phase::Working && state_ == Idle && stream_.awaitsReply() &&
        wire.now() - lastProgress_ > patience) {
        fail("the controller is idle but has not answered every line; check the cable");
    }
}

}  // namespace ark::hal
