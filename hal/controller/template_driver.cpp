#include "hal/controller/template_driver.h"

#include <utility>

#include "core/model/checks.h"
#include "protocol/text/encoding.h"

namespace ark::hal {
namespace {

using protocol::Field;

/// For braking, lifting and starting the vacuum.
constexpr double spareSeconds = 10;

Message reasonIn(const Field& message) {
    const std::optional<Field> error = message.find("error");
    return error ? Message(protocol::printable(error->text())) : coded("controller_no_reason");
}

std::optional<bool> flagIn(const Field& message, std::string_view key) {
    const std::optional<Field> flag = message.find(key);
    return flag ? std::optional(flag->flag()) : std::nullopt;
}

bool isSamePlace(const std::optional<Point>& a, const std::optional<Point>& b) {
    return a && b && distance(*a, *b) <= positionTolerance;
}

}  // namespace

std::uint64_t TemplateDriver::send(std::string_view type, const protocol::json::object& members) {
    const std::string line = requestLine(++lastSeq_, type, members);
    unacknowledged_.push_back({lastSeq_, type, line.size()});
    wire.send(line);
    if (unacknowledged_.size() == 1) {
        expectAcknowledgement();
    }
    wire.wakeIn(options.pollInterval);
    return lastSeq_;
}

void TemplateDriver::expectAcknowledgement() {
    // An adapter or a serial server may hold the bytes, and pass them on at 9600 baud.
    constexpr double slowestBytesPerSecond = 800;
    if (!unacknowledged_.empty()) {
        lastUnsent_ = wire.unsent();
        acknowledgeBy_ =
            wire.now() + options.timeout + unacknowledged_.front().bytes / slowestBytesPerSecond;
    }
}

void TemplateDriver::await(std::string_view type, double seconds,
                           const protocol::json::object& members) {
    allowance_ = seconds;
    awaited_ = send(type, members);
    doneBy_ = std::numeric_limits<double>::infinity();  // counted from the acknowledgement
}

void TemplateDriver::connected() {
    // A line end alone would start a request that lacks nothing else.
    const bool halfSent = !unacknowledged_.empty() || current.memory.toolLowered;
    unacknowledged_.clear();
    current.detail = {};
    proven_ = false;
    wire.send(halfSent ? "#\n" : "\n");
    send("hello", {{"format", "ark-template/1"}});
    stop();
    events.controllerChanged();
}

void TemplateDriver::disconnected(const Message& why) {
    current.holding = current.emergencyStop = false;
    LineDriver::disconnected(why);
}

void TemplateDriver::stop() {
    current.state = ControllerState::Stopping;
    current.held = current.holding = false;
    part_.reset();
    await("stop", options.timeout + spareSeconds);
}

void TemplateDriver::fail(const Message& why) {
    if (current.state == ControllerState::Stopping) {
        wire.hangUp(why);
        return;
    }
    stop();
    reportFailure(why);
}

void TemplateDriver::cut(const PartTask& part) {
    // The controller plans its own motion, so the estimate is only a rough one.
    constexpr double safetyFactor = 3;
    begin(Task::Part);
    part_.emplace(part);
    allowance_ = options.timeout + spareSeconds +
                 safetyFactor * estimateSeconds({part.path()}, part.feeds, 1).front();
    current.memory.toolLowered = true;
    fitnessAsked_ = send(std::exchange(opened, true) ? "ping" : "begin");
}

void TemplateDriver::sendTemplateIfAllowed() {
    if (part_ && fitnessAsked_ == 0 && awaited_ == 0 && !current.held && !current.holding) {
        await("template", allowance_, part_->members());
    }
}

void TemplateDriver::finish() {
    begin(Task::Finish);
    await("end", options.homingTimeout);
}

void TemplateDriver::home(bool /*here*/) {
    begin(Task::Home);
    opened = false;
    resume();
    if (current.toolMayBeDown) {
        wire.wakeIn(0);
    } else {
        await("home", options.homingTimeout);
    }
}

void TemplateDriver::jog(const Jog& jog) {
    const double longest = length(jog.absolute ? options.tableSize : jog.way);
    begin(Task::Finish);
    opened = false;
    resume();
    await("jog", options.timeout + spareSeconds + 2 * longest / (jog.feed / 60),
          {{jog.absolute ? "to" : "by", protocol::toJson(jog.way)}, {"feed", jog.feed}});
}

void TemplateDriver::unlock() {
    begin(Task::Finish);
    await("unlock", options.timeout + spareSeconds);
}

bool TemplateDriver::poll() {
    if (online()) {
        send("ping");
    }
    return online();
}

void TemplateDriver::hold() {
    if (online() && current.state != ControllerState::Stopping && !current.held) {
        current.holding = true;
        holdingAt_.reset();
        send("hold");
    }
}

void TemplateDriver::resume() {
    if (online() && (current.held || current.holding)) {
        current.held = current.holding = false;
        doneBy_ = std::max(doneBy_, wire.now() + allowance_);
        const std::uint64_t seq = send("resume");
        // It may have restarted during the pause.
        fitnessAsked_ = part_ && awaited_ == 0 ? seq : 0;
    }
}

void TemplateDriver::abort() {
    opened = false;
    task = task == Task::Home ? task : Task::None;
    if (online()) {
        stop();
    }
}

bool TemplateDriver::isOverdue() const {
    const bool moves = task != Task::Home && wire.now() - movedAt_ < options.timeout;
    return awaited_ != 0 && !current.held && !current.holding && !moves && wire.now() > doneBy_;
}

void TemplateDriver::wake() {
    if (!online()) {
        return;
    }
    const std::size_t unsent = wire.unsent();
    if (unsent < std::exchange(lastUnsent_, unsent)) {
        acknowledgeBy_ = std::max(acknowledgeBy_, wire.now() + options.timeout);
    }
    const auto isHold = [](const Request& request) { return request.type == "hold"; };
    if (!unacknowledged_.empty() && wire.now() > acknowledgeBy_) {
        send("stop");
        wire.hangUp(coded("controller_silent"));
    } else if (task == Task::Home && awaited_ == 0) {
        current.state = ControllerState::Ready;
        reportFailure(coded("remedied", coded("controller_tool_may_be_down"),
                            coded("controller_confirm_tools_up")));
        events.controllerChanged();
        wire.wakeIn(options.pollInterval);
    } else if (isOverdue()) {
        const Message why = coded("template_not_done", allowance_);
        needHoming(why);
        fail(why);
        events.controllerChanged();
    } else if (current.holding && std::ranges::all_of(unacknowledged_, isHold)) {
        send("hold");
    } else if (!unacknowledged_.empty()) {
        wire.wakeIn(options.pollInterval);
    } else if (current.state != ControllerState::Ready || current.emergencyStop) {
        send("ping");
    }
}

void TemplateDriver::handle(std::string_view line) {
    if (line.empty()) {
        return;
    }
    try {
        const protocol::json::value value = protocol::parseJson(line);
        const Field message(value);
        const Report report = note(message);
        if (message.find("event")) {
            onEvent(message, report);
        } else {
            onAcknowledgement(message, report);
        }
    } catch (const InputError& error) {
        // It may be a banner. While stopping, it may also be the tail of an earlier line.
        proven_ = false;
        if (current.state != ControllerState::Stopping) {
            const Message why = coded("controller_reply_malformed", error.message());
            needHoming(why);
            fail(why);
        }
    }
    events.controllerChanged();
}

TemplateDriver::Report TemplateDriver::note(const Field& message) {
    Report report{.homed = flagIn(message, "homed"),
                  .down = flagIn(message, "down"),
                  .busy = flagIn(message, "busy")};
    if (const auto position = message.find("position")) {
        report.position = position->point();
        if (!isSamePlace(report.position, current.position)) {
            movedAt_ = wire.now();
            if (current.held && current.position && awaited_ != 0) {
                current.held = false;
                hold();
            }
        }
        current.position = report.position;
    }
    current.emergencyStop = message.flag("emergency_stop", false);
    current.toolMayBeDown = current.toolMayBeDown && report.down.value_or(true);
    proven_ = report.homed.value_or(proven_);
    return report;
}

bool TemplateDriver::allows(const Report& report, bool done) {
    const bool zeroed = awaited_ == 0 && !report.homed && restingAt_ &&
                        !isSamePlace(restingAt_, Point{}) && isSamePlace(report.position, Point{});
    const bool works = part_ && awaited_ != 0 && (done || report.down == true);
    Message why;
    if (current.emergencyStop) {
        why = coded("controller_emergency_stop_was_pressed");
    } else if (report.homed == false) {
        why = coded("template_not_homed");
    } else if (zeroed) {
        why = coded("controller_position_zeroed");
    } else if (works && report.position && !part_->passesThrough(*report.position)) {
        why = coded("template_off_path", ark::describe(*report.position));
    } else {
        return true;
    }
    needHoming(why);
    const bool atWork = task != Task::None && current.state != ControllerState::Stopping;
    // Homing, a jog and unlocking are how a controller that is not homed gets going.
    if (opened || (atWork && (current.emergencyStop || (done && task == Task::Home)))) {
        fail(why);
        return false;
    }
    return true;
}

void TemplateDriver::onAcknowledgement(const Field& message, const Report& report) {
    const bool stopping = current.state == ControllerState::Stopping;
    const std::uint64_t seq = message["seq"].count();
    const bool accepted = message["ok"].flag();
    const auto found = std::ranges::find(unacknowledged_, seq, &Request::seq);
    // A lost hold is made good by the next one, and a stop by whatever follows it.
    const auto mayBeLost = [&](const Request& older) { return stopping || older.type == "hold"; };
    if (found == unacknowledged_.end() || !std::all_of(unacknowledged_.begin(), found, mayBeLost)) {
        message["seq"].fail(coded("controller_reply_out_of_turn"));
    }
    const std::string_view type = found->type;
    unacknowledged_.erase(unacknowledged_.begin(), found + 1);
    expectAcknowledgement();
    ++current.reports;
    if (!allows(report, false)) {
        return;
    }
    if (!accepted) {
        if (!stopping || type == "hello" || type == "stop") {
            fail(coded("controller_refused", reasonIn(message)));
        }
    } else if (seq == awaited_) {
        doneBy_ = wire.now() + allowance_;
    } else if (awaited_ != 0 && seq > awaited_ && report.busy == false && !current.held &&
               !current.holding) {
        needHoming(coded("template_done_lost"));
        fail(coded("template_done_lost"));
    } else if (type == "hold" && current.holding) {
        current.held = awaited_ == 0 || isSamePlace(report.position, holdingAt_);
        current.holding = !current.held;
        holdingAt_ = report.position;
    } else if (seq == fitnessAsked_) {
        fitnessAsked_ = 0;
        sendTemplateIfAllowed();
    }
}

void TemplateDriver::onEvent(const Field& message, const Report& report) {
    const std::string event = message["event"].text();
    const bool done = event == "done" && awaited_ != 0 && message["seq"].count() == awaited_;
    if (done && !unacknowledged_.empty() && unacknowledged_.front().seq <= awaited_) {
        message["seq"].fail(coded("controller_done_too_early"));
    }
    if (event == "fault") {
        const Message why = current.emergencyStop ? coded("controller_emergency_stop_was_pressed")
                                                  : coded("controller_fault", reasonIn(message));
        needHoming(why);
        if (current.state != ControllerState::Stopping) {
            fail(why);
        }
    } else if (!allows(report, done)) {
        return;
    } else if (done) {
        onDone(report);
    } else if (event == "held" && current.state != ControllerState::Stopping) {
        const bool asked = current.holding || current.held;
        const bool resumes = std::ranges::any_of(
            unacknowledged_, [](const Request& request) { return request.type == "resume"; });
        if (resumes && (asked || !message.find("error"))) {
            return;  // the end of an earlier hold
        }
        current.holding = false;
        if (resumes) {
            hold();  // our resume is about to undo it
        } else {
            current.held = true;
        }
        if (!asked) {
            events.held(coded("controller_paused", reasonIn(message)));
        }
    }
}

void TemplateDriver::onDone(const Report& report) {
    awaited_ = 0;
    part_.reset();
    restingAt_ = report.position;
    current.toolMayBeDown = report.down.value_or(current.toolMayBeDown);
    current.memory.toolLowered = task == Task::Part;
    if (current.state == ControllerState::Stopping) {
        if (!proven_) {
            needHoming(coded("template_homing_unproven"));
        }
        reportFailure(coded("controller_homing_interrupted"));
    }
    proven_ = proven_ || task == Task::Home;
    complete();
}

}  // namespace ark::hal
