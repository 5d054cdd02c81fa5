#include "hal/controller/hpgl_driver.h"

#include <utility>

#include "core/model/checks.h"
#include "protocol/text/encoding.h"

namespace ark::hal {
namespace {

using LegEnd = protocol::HpglLeg::End;

constexpr double drainInterval = 0.01;
/// An HP-GL device may drop what follows ESC.K at once.
constexpr double discardSeconds = 0.2;
/// A mute cutter's port is handed legs while it holds fewer bytes than this. They cannot be taken
/// back: a flush may end inside a number, and the cutter would then cut to another point.
constexpr std::size_t portBytes = 192;
/// Millimetres by which an answer may miss, for the cutter's steps and its own blade offset.
constexpr double answerSlack = 0.5;
/// The head rests here and not at zero, where a restart would not show.
constexpr Point restingSpot{5, 5};

bool isAt(Point a, Point b) {
    return distance(a, b) <= answerSlack;
}

Message describeReport(const protocol::HpglReport& report) {
    return report.down ? coded("hpgl_tool_down_at", ark::describe(report.at))
                       : coded("hpgl_tool_up_at", ark::describe(report.at));
}

}  // namespace

void HpglDriver::recall(const ControllerMemory& memory) {
    LineDriver::recall(memory);
    if (memory.toolLowered) {
        awaitOperator();
    }
}

void HpglDriver::connected() {
    current.state = ControllerState::Ready;
    current.detail = {};
    needHoming(coded("hpgl_newly_connected"));
    events.controllerChanged();
}

void HpglDriver::disconnected(const Message& why) {
    if (mayBeDown_) {
        awaitOperator();
    }
    legs_.clear();
    sent_.reset();
    refusal_ = {};
    current.position.reset();
    current.memory.toolLowered = current.toolMayBeDown;
    current.holding = lowered_ = stoppedByXoff_ = false;
    LineDriver::disconnected(why);
}

void HpglDriver::awaitOperator() {
    current.toolMayBeDown = true;
    current.contradiction =
        coded("remedied", coded("hpgl_left_in_mid_cut"), coded("hpgl_clear_cutter"));
}

void HpglDriver::confirmToolsUp() {
    cleared_ = true;
    current.toolMayBeDown = current.memory.toolLowered = mayBeDown_ = false;
    current.contradiction = {};
}

void HpglDriver::received(std::string_view bytes) {
    constexpr char xon = 0x11;
    constexpr char xoff = 0x13;
    std::string lines;
    for (const char c : bytes) {
        if (c == xon || c == xoff) {
            stoppedByXoff_ = c == xoff;  // a serial server passes them on over TCP
        } else {
            lines += c == '\r' ? '\n' : c;  // plotters end a reply with CR alone
        }
    }
    LineDriver::received(lines);
}

HpglDriver::Leg HpglDriver::question() const {
    return {"", current.needsHome ? LegEnd::Awaited : LegEnd::Exact};
}

void HpglDriver::cut(const PartTask& part) {
    constexpr double safetyFactor = 10;
    const PartPath path = part.path();
    const Point from = opened ? at_ : path.moves.front().to;
    protocol::HpglLegs legs = protocol::partLegs(options.hpgl, path, from);
    if (!opened) {
        legs.push_front(protocol::openingLeg(options.hpgl, from));
    }
    legs.push_front({"", opened ? LegEnd::Exact : LegEnd::OffZero});
    opened = current.memory.toolLowered = true;
    slowestSpeed_ = part.feeds.cut / 60 / safetyFactor;
    start(Task::Part, std::move(legs));
}

void HpglDriver::finish() {
    // The closing commands may hold absolute moves.
    start(Task::Finish, {Leg{"PA;\n"}, protocol::closingLeg(options.hpgl)});
}

void HpglDriver::finishInPlace() {
    protocol::HpglDialect unmoving = options.hpgl;
    unmoving.closing.clear();
    start(Task::Finish, {Leg{"PA;\n"}, protocol::closingLeg(unmoving)});
}

void HpglDriver::home(bool here) {
    opened = false;
    refusal_ = current.toolMayBeDown ? current.contradiction
               : here                ? Message()
                                     : coded("controller_zero_unknown", coded("hpgl_cannot_home"));
    protocol::HpglLegs legs;
    if (refusal_.empty()) {
        current.needsHome = true;
        // A mute cutter may still be working on parts that count as sent.
        if (std::exchange(cleared_, false) || confirms()) {
            legs.push_back(protocol::discardLeg());
        }
        ++homings_;
        const Point spot = restingSpot + Point{1.0 * (homings_ % 10), 1.0 * (homings_ % 11)};
        legs.push_back(protocol::liftLeg(LegEnd::Awaited));
        if (confirms()) {
            legs.push_back(protocol::homingLeg(options.hpgl, spot));
        }
    }
    start(Task::Home, std::move(legs));
}

void HpglDriver::jog(const Jog& jog) {
    const bool known = confirms() && !current.needsHome;
    protocol::HpglLegs legs{
        protocol::liftLeg(known ? LegEnd::Exact : LegEnd::Awaited),
        protocol::jogLeg(options.hpgl, jog, known ? std::optional(at_) : std::nullopt)};
    if (std::exchange(cleared_, false)) {
        legs.push_front(protocol::discardLeg());
    }
    start(Task::Finish, std::move(legs));
}

bool HpglDriver::poll() {
    if (!online() || !confirms() || current.toolMayBeDown || cleared_) {
        return false;
    }
    if (!sent_ && (legs_.empty() || waitsAtPause())) {
        send(question());
        wire.wakeIn(options.pollInterval);
    }
    return true;
}

void HpglDriver::start(Task next, protocol::HpglLegs legs) {
    begin(next);
    current.held = current.holding = false;
    legs_ = std::move(legs);
    feed();
    wire.wakeIn(drainInterval);
}

void HpglDriver::hold() {
    if (!online() || (task == Task::None && !opened) || current.held || current.holding) {
        return;
    }
    current.holding = true;
    if (task == Task::Part && !legs_.empty()) {
        protocol::HpglLegs pause{Leg{"", LegEnd::Pause}, question()};
        if (lowered_) {
            pause.push_front(protocol::liftLeg());
            pause.push_back(protocol::plungeLeg());
        }
        legs_.insert(legs_.begin(), pause.begin(), pause.end());
        liftAtOnce();
    }
    wire.wakeIn(0);
}

/// The daemon may be about to end, so this lift does not wait for its turn. After a long silence
/// the cable may have broken inside a number, which it would complete.
void HpglDriver::liftAtOnce() {
    if (lowered_ && (!sent_ || wire.now() - sentAt_ < options.timeout)) {
        wire.send(protocol::liftLeg().commands);
    }
}

void HpglDriver::resume() {
    if (current.held || current.holding) {
        current.held = current.holding = false;
        current.memory.toolLowered = current.memory.toolLowered || task == Task::Part;
        wire.wakeIn(0);
    }
}

void HpglDriver::abort() {
    const bool atWork = std::exchange(opened, false) || task != Task::None;
    task = task == Task::Home ? task : Task::None;
    current.held = current.holding = false;
    if (!online() || !atWork || !refusal_.empty()) {
        return;
    }
    if (!confirms()) {
        needHoming(coded("hpgl_may_run_on"));
    }
    liftAtOnce();
    current.state = ControllerState::Stopping;
    legs_ = {protocol::liftLeg(current.needsHome ? LegEnd::Awaited : LegEnd::Exact)};
    wire.wakeIn(0);
}

void HpglDriver::fail(const Message& why) {
    needHoming(why);
    current.state = ControllerState::Stopping;
    current.held = current.holding = false;
    legs_.clear();
    send(protocol::liftLeg(LegEnd::Awaited));
    wire.wakeIn(options.pollInterval);
    reportFailure(why);
    events.controllerChanged();
}

bool HpglDriver::waitsAtPause() const {
    return !legs_.empty() && legs_.front().end == LegEnd::Pause &&
           (current.holding || current.held);
}

void HpglDriver::feed() {
    while (!sent_ && !legs_.empty() && !waitsAtPause() &&
           (confirms() || (!stoppedByXoff_ && wire.unsent() < portBytes))) {
        Leg leg = std::move(legs_.front());
        legs_.pop_front();
        if (leg.end != LegEnd::Pause) {
            send(std::move(leg));
        }
    }
}

void HpglDriver::send(Leg leg) {
    constexpr double slowestBytesPerSecond = 30;
    const bool asks = confirms() && leg.end != LegEnd::Unasked;
    const std::string bytes = leg.commands + (asks ? "OA;\n" : "");
    lowered_ = leg.down;
    mayBeDown_ = mayBeDown_ || leg.down;
    sentAt_ = wire.now();
    deadline_ = sentAt_ + discardSeconds;
    if (asks) {
        deadline_ += options.timeout + bytes.size() / slowestBytesPerSecond +
                     (leg.length ? *leg.length / slowestSpeed_ : options.homingTimeout);
    }
    if (asks || leg.end == LegEnd::Unasked) {
        sent_ = std::move(leg);
    } else {
        at_ = leg.to.value_or(at_);
    }
    if (!bytes.empty()) {
        wire.send(bytes);
    }
}

void HpglDriver::wake() {
    if (!online()) {
        return;
    }
    if (!refusal_.empty()) {
        current.state = ControllerState::Ready;
        reportFailure(std::exchange(refusal_, {}));
        events.controllerChanged();
    }
    if (sent_ && wire.now() > deadline_) {
        if (sent_->end != LegEnd::Unasked) {
            wire.hangUp(task == Task::Home && sent_->to && current.position
                            ? coded("hpgl_spot_missed", ark::describe(*sent_->to),
                                    ark::describe(*current.position))
                            : coded("hpgl_unanswered"));
            return;
        }
        sent_.reset();
    }
    // A write that fails is reported a moment later, so the last one never ends the task itself.
    if (!sent_ && (legs_.empty() || waitsAtPause()) && (confirms() || wire.unsent() == 0)) {
        settle();
        return;
    }
    feed();
    wire.wakeIn(sent_ ? options.pollInterval : drainInterval);
}

void HpglDriver::settle() {
    const bool goesOn = legs_.empty() && (task == Task::Part || (task == Task::None && opened));
    mayBeDown_ = mayBeDown_ && confirms();
    if (current.holding) {
        // Nothing shows when a mute cutter has worked off its buffer.
        const bool pauses = goesOn || !legs_.empty();
        current.held = pauses && confirms();
        current.holding = pauses && !confirms();
    }
    // Within a job it stays set, which spares the disk two writes for each part.
    current.memory.toolLowered =
        current.toolMayBeDown || (goesOn && !current.held && !current.holding);
    if (!legs_.empty() || current.state == ControllerState::Ready) {
        events.controllerChanged();
        return;
    }
    if (current.state == ControllerState::Stopping) {
        reportFailure(coded("controller_homing_interrupted"));
    }
    complete(confirms() ? Proof::Cut : Proof::Sent);
}

bool HpglDriver::accept(const Leg& leg, const protocol::HpglReport& report) {
    const Point expected = leg.to.value_or(at_);
    const bool atZero = isAt(report.at, {});
    if (report.down != leg.down) {
        return false;
    }
    if (leg.end == LegEnd::Closing || (leg.end == LegEnd::Awaited && !leg.to)) {
        at_ = report.at;
        if (leg.end == LegEnd::Closing && atZero) {
            legs_.push_front(protocol::travelLeg(options.hpgl, restingSpot));
        }
        return true;
    }
    if (isAt(report.at, expected)) {
        at_ = expected;
        return leg.end != LegEnd::OffZero || !atZero;
    }
    if (leg.end == LegEnd::ToolChange && !atZero) {
        legs_.push_front(protocol::travelLeg(options.hpgl, expected));
        return true;
    }
    return false;
}

void HpglDriver::handle(std::string_view line) {
    if (line.empty() || !sent_ || sent_->end == LegEnd::Unasked) {
        return;
    }
    const Leg leg = *sent_;
    const std::optional<protocol::HpglReport> report =
        protocol::parseHpglReport(options.hpgl, line);
    if (report) {
        current.position = report->at;
        ++current.reports;
    }
    if (report && accept(leg, *report)) {
        mayBeDown_ = report->down;
        sent_.reset();
        feed();
        if (sent_) {
            wire.wakeIn(options.pollInterval);
            events.controllerChanged();
        } else {
            settle();
        }
    } else if (leg.end == LegEnd::Awaited) {
        return;
    } else if (!report) {
        fail(coded("controller_garbled", protocol::printable(line)));
    } else if (isAt(report->at, {})) {
        mayBeDown_ = report->down;
        fail(coded("hpgl_at_zero"));
    } else {
        mayBeDown_ = report->down;
        fail(coded("hpgl_elsewhere", describeReport(*report),
                   describeReport({leg.to.value_or(at_), leg.down})));
    }
}

}  // namespace ark::hal
