// How the Grbl driver acts on status reports, while working or stopping.
#include <utility>

#include "hal/controller/grbl_driver.h"

namespace ark::hal {

using protocol::GrblState;

void GrblDriver::connected() {
    // Whoever spoke to it last may have left moves in its queue, or half a line in its buffer.
    poller_.reset();
    liftAfterStop_ = false;
    current.detail = {};
    setup_ = {};
    outputs_.forget();
    state_ = GrblState::Other;
    tracker_.connected();
    enter(options.bootTime > 0 ? Phase::Booting : Phase::Braking);
    events.controllerChanged();
}

void GrblDriver::disconnected(const Message& why) {
    step_ = Step::None;
    afterSetupRead_ = afterReset_ = nullptr;
    path_.stop();
    alarmInJob_ = false;
    current.holding = current.emergencyStop = false;
    LineDriver::disconnected(why);
}

void GrblDriver::enter(Phase phase) {
    phase_ = phase;
    phaseStart_ = wire.now();
    poller_.restartSilence();
    if (!afterReset_) {
        current.state =
            phase == Phase::Working ? ControllerState::Ready : ControllerState::Stopping;
    }
    stream_.clear();
    path_.stop();
    wantsHold_ = releasing_ = idleOnce_ = current.held = current.holding = false;
    poller_.trustPending();
    step_ = phase == Phase::Checking ? Step::AwaitingRest : Step::None;
    afterSetupRead_ = nullptr;
    settingLine_.clear();
    if (phase == Phase::Braking) {
        wire.send("!");
        poller_.request();
    } else if (phase == Phase::Resetting) {
        resetsToRepeat_ = state_ == GrblState::Alarm ? 2 : 0;
        tracker_.wasReset();
        wire.send("\x18");
    } else if (phase == Phase::Checking) {
        tracker_.wasReset();
        poller_.request();
    }
    poller_.start();
}

void GrblDriver::excuseStall() {
    constexpr double longestUnwatched = 3;
    const double late = online() ? poller_.takeLateness() : 0;
    lastProgress_ = std::min(wire.now(), lastProgress_ + late);
    // The head has stood still for long, and must not set off again by itself.
    if (late > std::max(options.timeout, longestUnwatched) && path_.watches() && !current.held &&
        task != Task::Home) {
        fail(coded("controller_daemon_stalled", late));
    }
}

void GrblDriver::wake() {
    if (!online()) {
        poller_.repeatIf(false);
        return;
    }
    excuseStall();
    // For half a second after a limit alarm, Grbl discards the reset that the alarm needs.
    constexpr double resetInterval = 0.7;
    const double now = wire.now();
    const bool homing = task == Task::Home && phase_ == Phase::Working && step_ == Step::None;
    if (phase_ == Phase::Booting) {
        if (now - phaseStart_ >= options.bootTime) {
            enter(Phase::Braking);
        }
    } else if (phase_ == Phase::Resetting && resetsToRepeat_ > 0) {
        if (now - phaseStart_ >= resetInterval) {
            --resetsToRepeat_;
            phaseStart_ = now;
            poller_.restartSilence();
            wire.send("\x18");
        } else {
            poller_.request();  // it may say why it does not reset
        }
    } else if (homing ? now - lastProgress_ > options.homingTimeout
                      : poller_.silence() > options.timeout) {
        // It may still hear us, and a limit alarm that we missed ends only with a reset.
        wire.send("!\x18");
        wire.hangUp(coded("controller_silent"));
        poller_.repeatIf(false);
        return;
    } else if (phase_ != Phase::Resetting || now - phaseStart_ > options.timeout / 3) {
        poller_.request();
    }
    // With nothing to watch, one last report gives the position and then no timer runs.
    poller_.repeatIf(phase_ != Phase::Working || inJob() || releasing_ || current.holding ||
                     current.doorOpen || current.emergencyStop ||
                     ((current.held || step_ != Step::None) && !wantsHold_));
}

void GrblDriver::onBanner() {
    if (phase_ == Phase::Resetting) {
        enter(Phase::Checking);
        return;
    }
    tracker_.bannerReceived();
    if (phase_ == Phase::Working) {
        current.needsHome = true;
        tools_.loseHeight();
        // Lines that were on their way when it reset would run with none before them.
        fail(coded("controller_was_reset"));
    } else {
        enter(Phase::Braking);
        events.controllerChanged();
    }
}

void GrblDriver::onReport(const protocol::GrblReport& report) {
    const bool fresh = poller_.noteReport();
    const std::optional<protocol::GrblPosition> at =
        tracker_.track(report, inJob() && !afterSetupRead_, phase_ != Phase::Working);
    if (at && !path_.watches() && tracker_.atOrigin()) {
        tools_.loseHeight();
    }
    if (!fresh) {
        if ((step_ != Step::None && step_ != Step::Asking) || stream_.checkpoint()) {
            poller_.request();
        }
    } else {
        state_ = report.state;
        current.locked = state_ == GrblState::Alarm;
        current.doorOpen = state_ == GrblState::DoorOpen;
        current.emergencyStop = report.emergencyStop;
        if (current.emergencyStop) {
            current.doubtCause = coded("controller_emergency_stop_was_pressed");
            poller_.start();
        }
        // The alarm's number need not tell of the button.
        if (current.emergencyStop && std::exchange(alarmInJob_, false)) {
            events.failed(
                coded("remedied", current.doubtCause, coded("controller_release_and_home")));
        }
        // FluidNC comes out of a reset as Idle, so an alarm counts in whichever phase it is seen.
        current.needsHome = current.needsHome || current.locked || current.emergencyStop;
        if (phase_ == Phase::Working) {
            reportWhileWorking();
            if (phase_ == Phase::Working) {
                checkProgress(at, report.givesA);
            }
        } else if (phase_ == Phase::Checking) {
            reportAfterReset();
        } else if (phase_ != Phase::Resetting) {
            reportWhileBraking();
        } else if (current.emergencyStop ||
                   (resetsToRepeat_ == 0 && wire.now() - phaseStart_ > options.timeout / 3)) {
            enter(Phase::Checking);  // no banner comes, or it was lost, or is not one we know
        }
    }
    if (phase_ == Phase::Working && step_ == Step::None && !inJob() &&
        (state_ == GrblState::Idle || state_ == GrblState::Held)) {
        tracker_.noteStandstill();
    }
    updateToolStatus();
    // A poll is answered when the setup has been read, or cannot be.
    const bool readingSetup = phase_ != Phase::Working || (step_ != Step::None && !current.held);
    current.reports += readingSetup && task == Task::None ? 0 : 1;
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
        poller_.request();
    } else if (state_ != GrblState::Braking && state_ != GrblState::Homing) {
        // The offset is wanted first, to learn whether the reset erases it.
        if (tracker_.connecting() && tracker_.wantsOffset()) {
            poller_.request();
        } else {
            enter(Phase::Resetting);
        }
    }
}

void GrblDriver::reportAfterReset() {
    if (state_ == GrblState::DoorOpen || state_ == GrblState::DoorClosed) {
        if (step_ == Step::Asking) {
            enter(Phase::Braking);  // the query would be answered later, in another line's place
        } else {
            beginWorking();
        }
    } else if ((state_ != GrblState::Idle && state_ != GrblState::Alarm) ||
               (step_ == Step::Asking && wire.now() - lastProgress_ > options.timeout)) {
        enter(Phase::Braking);
    } else {
        continueSetupRead();
    }
}

void GrblDriver::beginWorking() {
    const bool atDoor = state_ == GrblState::DoorOpen || state_ == GrblState::DoorClosed;
    const Next then = std::exchange(afterReset_, nullptr);
    enter(Phase::Working);
    current.held = atDoor;
    alarmInJob_ = false;
    if (then && !atDoor) {
        begin(task);
        proceedIfFit(then);
        return;
    }
    reportFailure(coded("controller_homing_interrupted"));
    if (std::exchange(liftAfterStop_, false) && !current.needsHome && !atDoor &&
        current.contradiction.empty()) {
        begin(Task::Lift);
        runTask(current.memory.erased ? protocol::vacuumOffGcode(options.gcode)
                                      : closing(std::nullopt));
    }
}

double GrblDriver::replyTimeout() const {
    // FluidNC and grblHAL answer an M-code only after their own spin-up delay, of a minute at most.
    constexpr double longestSpinUp = 60;
    const protocol::GcodeDialect& gcode = options.gcode;
    // A dwell shows as Idle too.
    double dwell = std::max(gcode.vacuumOn.empty() ? 0 : gcode.vacuumDwell,
                            gcode.hasZ() ? 0 : gcode.codeDwell);
    for (const protocol::ToolCodes& tool : gcode.tools) {
        dwell = std::max(dwell, tool.dwell);
    }
    return options.timeout + (stream_.awaited().starts_with('M') ? longestSpinUp : 0) + dwell;
}

void GrblDriver::followHold() {
    using enum GrblState;
    const bool atRest = state_ == Held || state_ == DoorClosed;
    if (releasing_ && state_ != DoorOpen) {
        // Cycle start is ignored while it brakes, so it is repeated once it has stopped.
        if (atRest) {
            wire.send("~");
        }
        releasing_ = atRest || state_ == Braking || state_ == Restoring;
    } else if (atRest || state_ == DoorOpen || state_ == Braking) {
        releasing_ = false;
        if (!wantsHold_ || current.doorOpen) {
            poller_.start();
        }
        if (task == Task::Home || task == Task::Lift) {
            fail(coded("controller_held_at_machine"));
        } else if (wantsHold_) {
            current.held = current.held || state_ != Braking;
            current.holding = !current.held;
        } else if (!std::exchange(current.held, true)) {
            // A job that is paused stays so, even if cycle start is pressed at the machine.
            wantsHold_ = inJob();
            events.held(state_ == DoorOpen || state_ == DoorClosed
                            ? coded("controller_door_opened")
                            : coded("controller_held_at_machine"));
        }
    } else {
        current.held = false;
        current.holding = wantsHold_;
        if (wantsHold_) {
            wire.send("!");
            poller_.start();
        }
    }
}

void GrblDriver::reportWhileWorking() {
    using enum GrblState;
    const bool waitsOnUs = state_ == Idle || (state_ == Alarm && stream_.awaited() != "$H");
    if (!waitsOnUs) {
        lastProgress_ = task == Task::Home ? lastProgress_ : wire.now();
    }
    if (state_ == Alarm || state_ == Other || current.emergencyStop) {
        current.needsHome = true;
        releasing_ = wantsHold_ = current.holding = current.held = false;
        if (inJob() && (state_ == Other || (task != Task::Home && task != Task::Unlock))) {
            fail(current.emergencyStop ? objectionToCutting(current) : coded("controller_locked"));
        }
    } else {
        followHold();
    }
    if (phase_ != Phase::Working) {
        return;
    }
    if (waitsOnUs && stream_.awaitsReply() && wire.now() - lastProgress_ > replyTimeout()) {
        fail(coded("controller_reply_lost"));
    } else if (step_ != Step::None) {
        continueSetupRead();
    }
}

}  // namespace ark::hal
