// The Grbl driver's tasks, and the replies to their lines.
#include "hal/controller/grbl_driver.h"

#include "core/model/checks.h"
#include "protocol/text/encoding.h"

namespace ark::hal {

using protocol::Gcode;
using protocol::GrblReply;
using protocol::GrblState;

void GrblDriver::cut(const PartTask& part) {
    begin(Task::Part);
    updateToolStatus();
    double fastest = part.feeds.cut;
    for (const ToolFeeds& tool : part.feeds.tools) {
        fastest = std::max(fastest, tool.draw);
    }
    poller_.keepUpWith(fastest);
    Gcode code = protocol::partGcode(options.gcode, part.feeds, part.path());
    if (opened) {
        runTask(code);
        return;
    }
    readSetup([this, code = std::move(code), offset = part.workOffset] {
        if (const Message why = objectionToCutting(current); !why.empty()) {
            refuse(why);
        } else if (const Message change = offsetChange(current, offset); !change.empty()) {
            refuse(coded("remedied", coded("controller_offset_since_scan", change),
                         coded("controller_restore_offset")));
        } else {
            opened = true;
            run(protocol::openingGcode(options.gcode), [this, code] { runTask(code); });
        }
    });
}

void GrblDriver::finish() {
    begin(Task::Finish);
    if (opened) {
        runTask(closing(options.gcode.park));
        return;
    }
    readSetup([this] {
        if (const Message why = objectionToCutting(current); !why.empty()) {
            refuse(why);
        } else {
            runTask(closing(options.gcode.park));
        }
    });
}

void GrblDriver::jog(const Jog& jog) {
    opened = false;
    resume();
    begin(Task::Finish);
    readSetup([this, jog] {
        if (const Message why = objectionToCutting(current);
            (jog.absolute || jog.z) && !why.empty()) {
            refuse(why);
        } else if (tools_.heightLost()) {
            refuse(coded("remedied", coded("controller_tool_may_be_down"),
                         coded("controller_run_home")));
        } else if (jog.z) {
            run(protocol::heightGcode(options.gcode, *jog.z, jog.feed), [this] { endTask(); });
        } else {
            runTask(protocol::jogGcode(jog));
        }
    });
}

bool GrblDriver::poll() {
    if (online() && phase_ == Phase::Working) {
        if (!inJob() && step_ == Step::None) {
            readSetup(nullptr);
        } else {
            poller_.request();
        }
    }
    return online();
}

void GrblDriver::runTask(const Gcode& code) {
    Gcode all = opened ? Gcode() : lifting();
    all.insert(all.end(), code.begin(), code.end());
    run(all, [this] { endTask(); });
}

Gcode GrblDriver::lifting() const {
    const protocol::GcodeDialect& gcode = options.gcode;
    // A board that has rebooted takes the knife to be at the top of its travel, wherever it is.
    // A move to the lifted height would then drive it into the table.
    if (gcode.hasZ() && (current.needsHome || current.memory.erased || task == Task::Home)) {
        const double below = gcode.upZ - tracker_.work().z;
        return protocol::raisingGcode(gcode, std::min(below, gcode.upZ - gcode.lowestZ()));
    }
    return protocol::liftingGcode(gcode);
}

Gcode GrblDriver::closing(const std::optional<Point>& park) const {
    // At its machine zero, a blade is where the controller takes it to be after a power cycle.
    return protocol::closingGcode(options.gcode, park, -tracker_.offset().a);
}

void GrblDriver::endTask() {
    if (task != Task::Part) {
        opened = false;
        path_.stop();
        tracker_.noteStandstill();
        updateToolStatus();
    }
    complete(Proof::Cut, homingRemark_);
}

void GrblDriver::hold() {
    if (!online()) {
        return;
    }
    wire.send("!");
    liftAfterStop_ = false;
    if (task == Task::Home) {
        // Homing ignores a hold.
        afterReset_ = nullptr;
        enter(Phase::Resetting);
    } else if (task == Task::Lift) {
        // No job is left to resume it.
        task = Task::None;
        enter(Phase::Braking);
    } else if (phase_ == Phase::Working) {
        wantsHold_ = true;
        current.holding = !current.held;
        releasing_ = false;
        poller_.distrustPending();
        poller_.request();
        poller_.start();
    }
}

void GrblDriver::resume() {
    if (online() && phase_ == Phase::Working && (current.held || wantsHold_)) {
        wire.send("~");
        wantsHold_ = current.holding = current.held = false;
        releasing_ = true;
        lastProgress_ = wire.now();
        poller_.distrustPending();
        poller_.start();
        sendPending();
    }
}

void GrblDriver::abort() {
    opened = false;
    afterReset_ = nullptr;
    if (task != Task::Home) {
        task = Task::None;
    }
    if (online()) {
        liftAfterStop_ = true;
        if (phase_ == Phase::Working) {
            enter(task == Task::Home ? Phase::Resetting : Phase::Braking);
        }
        current.state = ControllerState::Stopping;
    }
}

void GrblDriver::fail(const Message& why) {
    afterReset_ = nullptr;
    enter(Phase::Braking);
    reportFailure(why);
    events.controllerChanged();
}

void GrblDriver::received(std::string_view bytes) {
    excuseStall();
    // An `ok` may have a banner behind it, and a line sent for it would run on a rebooted board.
    receiving_ = true;
    LineDriver::received(bytes);
    receiving_ = false;
    if (online()) {
        sendPending();
    }
}

void GrblDriver::handle(std::string_view line) {
    const GrblReply reply = protocol::parseGrblReply(line);
    const bool working = phase_ == Phase::Working;
    switch (reply.kind) {
        case GrblReply::Kind::Ok:
        case GrblReply::Kind::Error:
            if (step_ == Step::Asking && stream_.awaitsReply()) {
                onQueryAnswered(reply);
            } else if (working && stream_.awaitsReply()) {
                onAnswer(reply);
            } else if (path_.watches()) {
                fail(coded("controller_reply_unasked"));
            }
            break;
        case GrblReply::Kind::Alarm:
            onAlarm(reply.code);
            break;
        case GrblReply::Kind::Banner:
            current.identity = line.substr(line.find("Grbl"), 60);
            onBanner();
            break;
        case GrblReply::Kind::Report:
            onReport(reply.report);
            break;
        case GrblReply::Kind::Garbled:
            if (working && inJob()) {
                // It may have been an error, an alarm or a banner.
                current.needsHome = true;
                fail(coded("controller_garbled", protocol::printable(line.substr(0, 40))));
            }
            break;
        case GrblReply::Kind::Remark:
            setup_.read(line);
            break;
    }
}

void GrblDriver::onAlarm(int code) {
    current.needsHome = current.locked = true;
    state_ = GrblState::Alarm;
    if (phase_ == Phase::Working || phase_ == Phase::Braking) {
        const Message why =
            coded("controller_alarm", protocol::grblAlarmMessage(code, setup_.firmware));
        if (phase_ == Phase::Working && !inJob()) {
            current.doubtCause = why;
        }
        alarmInJob_ = alarmInJob_ || task == Task::Part || opened;
        // It has stopped already, and after a limit it hears nothing but a reset.
        afterReset_ = nullptr;
        enter(Phase::Resetting);
        reportFailure(why);
    }
    events.controllerChanged();
}

void GrblDriver::onAnswer(const GrblReply& reply) {
    const std::string line = stream_.answered();
    lastProgress_ = wire.now();
    if (line == "$H") {
        poller_.restartSilence();
    }
    if (reply.kind == GrblReply::Kind::Ok) {
        if (stream_.checkpoint()) {
            poller_.request();
        }
    } else if (task != Task::Home || !onHomingError(line, reply.code)) {
        fail(coded("controller_line_refused", line,
                   protocol::grblErrorMessage(reply.code, setup_.firmware)));
    }
}

}  // namespace ark::hal
