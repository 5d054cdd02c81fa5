// The Grbl driver's tasks and its streaming. Stopping and status reports are in grbl_watch.cpp.
#include "hal/controller/grbl_driver.h"

#include <fmt/core.h>

#include "core/model/repair.h"
#include "protocol/text/encoding.h"

namespace ark::hal {

using protocol::Gcode;
using protocol::GrblReply;
using protocol::GrblState;

void GrblDriver::cut(const PartTask& part) {
    run(Task::Part, protocol::partGcode(options.gcode, part.feeds, part.path));
}

void GrblDriver::finish() {
    run(Task::Finish, protocol::closingGcode(options.gcode));
}

void GrblDriver::jog(const Jog& jog) {
    opened = false;
    resume();
    run(Task::Finish, protocol::jogGcode(jog));
}

void GrblDriver::unlock() {
    resume();
    begin(Task::Finish);
    staleReport_ = asked_;
    stream_.add({{"$X"}});
    keepPolling();
    pump();
}

bool GrblDriver::poll() {
    if (online() && phase_ == Phase::Working) {
        ask();
    }
    return online();
}

void GrblDriver::run(Task next, const Gcode& code) {
    begin(next);
    if (!opened && next == Task::Part) {
        stream_.add(protocol::openingGcode(options.gcode));
        addProof();  // nothing travels until the knife is known to be up
        opened = true;
    } else if (!opened) {
        addLift();
    }
    stream_.add(code);
    addProof();
    keepPolling();
    pump();
}

void GrblDriver::addLift() {
    Gcode lift = protocol::liftingGcode(options.gcode);
    lift.front().guarded = true;
    // A board that has rebooted takes the knife to be at the top of its travel, wherever it is.
    // A move to the lifted height would then drive it into the table.
    if (options.gcode.hasZ() && current.needsHome && workZ_ > options.gcode.upZ) {
        lift.pop_back();
    }
    stream_.add(lift);
    addProof();
}

void GrblDriver::addProof() {
    // A dwell is answered when all motion has ended, but also by a reset. The line after it is not.
    stream_.add({{"G4 P0.01"}, {"G90"}});
}

void GrblDriver::home(bool here) {
    begin(Task::Home);
    opened = false;
    homeHere_ = here;
    homingRemark_.clear();
    // A homing cycle lifts Z first, but knows nothing of a knife that is worked by M-codes.
    const bool locked = state_ == GrblState::Alarm;
    if (locked && !options.gcode.hasZ()) {
        stream_.add({{"$X"}});
    }
    if (!locked || !options.gcode.hasZ()) {
        addLift();
    }
    stream_.add({{"$H", true}});
    resume();
    keepPolling();
    pump();
}

void GrblDriver::acceptPosition() {
    const Point at = machinePosition_.value_or(Point{});
    if (current.needsHome && at == Point{} && !homeHere_) {
        fail(
            "the controller has no homing cycle and reads X0 Y0, as it does after losing power. "
            "If the head is not at the origin, move it there and reset the controller; then run "
            "`arkctl home --here`");
        return;
    }
    homingRemark_ = fmt::format(
        "the controller has no homing cycle, so its position {} is taken as it stands; check it "
        "before cutting",
        describe(at - workOffset_.xy));
    // A `$` command also clears the error that grblHAL would repeat for every later line.
    stream_.add({{"$X"}});
    addLift();
}

void GrblDriver::hold() {
    if (!online()) {
        return;
    }
    wire.send("!");
    liftAfterStop_ = false;
    if (task == Task::Home) {
        // Homing ignores a hold.
        enter(Phase::Resetting);
    } else if (task == Task::Lift) {
        // No job is left to resume it.
        task = Task::None;
        enter(Phase::Braking);
    } else if (phase_ == Phase::Working) {
        holding_ = current.held = true;
        releasing_ = false;
        staleReport_ = asked_;
    }
}

void GrblDriver::resume() {
    if (online() && phase_ == Phase::Working && current.held) {
        wire.send("~");
        holding_ = current.held = false;
        releasing_ = true;
        staleReport_ = asked_;
        keepPolling();
    }
}

void GrblDriver::abort() {
    opened = false;
    if (task != Task::Home) {
        task = Task::None;
    }
    if (online()) {
        liftAfterStop_ = true;
        if (phase_ == Phase::Working) {
            enter(task == Task::Home ? Phase::Resetting : Phase::Braking);
        }
    }
}

void GrblDriver::fail(const std::string& why) {
    enter(Phase::Braking);
    giveUp(why);
    events.controllerChanged();
}

void GrblDriver::pump() {
    if (const std::string bytes = stream_.takeSendable(); !bytes.empty()) {
        lastProgress_ = wire.now();
        wire.send(bytes);
    }
}

void GrblDriver::handle(std::string_view line) {
    const GrblReply reply = protocol::parseGrblReply(line);
    const bool working = phase_ == Phase::Working;
    switch (reply.kind) {
        case GrblReply::Kind::Ok:
        case GrblReply::Kind::Error:
            if (working && stream_.awaitsReply()) {
                onAnswer(reply);
            }
            break;
        case GrblReply::Kind::Alarm:
            current.needsHome = current.locked = true;
            state_ = GrblState::Alarm;
            if (working || phase_ == Phase::Braking) {
                // It has stopped already, and after a limit it hears nothing but a reset.
                enter(Phase::Resetting);
                giveUp("the controller raised " + protocol::describeGrblAlarm(reply.code));
            }
            events.controllerChanged();
            break;
        case GrblReply::Kind::Banner:
            current.identity = line.substr(line.find("Grbl"), 60);
            onBanner();
            break;
        case GrblReply::Kind::Report:
            onReport(reply.report);
            break;
        case GrblReply::Kind::Garbled:
            if (working && (task != Task::None || opened)) {
                // It may have been an error, an alarm or a banner.
                current.needsHome = true;
                fail(fmt::format("the controller sent \"{}\", which is no reply; check the cable",
                                 protocol::printable(line.substr(0, 40))));
            }
            break;
        case GrblReply::Kind::Remark:
            break;
    }
}

void GrblDriver::onAnswer(const GrblReply& reply) {
    constexpr int homingDisabled = 5;
    const std::string line = stream_.answered();
    lastProgress_ = wire.now();
    if (line == "$H") {
        lastReport_ = wire.now();
    }
    if (reply.kind == GrblReply::Kind::Error) {
        if (line != "$H" || reply.code != homingDisabled) {
            fail(fmt::format("the controller answered \"{}\" with {}", line,
                             protocol::describeGrblError(reply.code)));
            return;
        }
        acceptPosition();
    }
    if (phase_ != Phase::Working) {
        return;
    }
    pump();
    if (stream_.done()) {
        if (task == Task::Home || line == "$X") {
            state_ = GrblState::Idle;
            current.locked = false;
            staleReport_ = asked_;
        }
        complete(Proof::Cut, homingRemark_);
    }
}

}  // namespace ark::hal
