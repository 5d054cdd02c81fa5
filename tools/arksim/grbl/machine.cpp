// The model's real-time side: bytes, motion, holds and resets. Lines are run in interpreter.cpp.
#include "tools/arksim/grbl/machine.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace ark::tools {
namespace {

constexpr double brakingSeconds = 0.05;
/// The steps that a motor loses when it is stopped dead.
constexpr Point lostSteps{0.7, -0.4};
constexpr std::string_view banner = "\r\nGrbl 1.1h ['$' for help]";

}  // namespace

std::vector<std::string> faultNames() {
    return {"drop", "reset", "quiet-reset", "reboot", "error",  "alarm",
            "door", "hold",  "lose",        "garble", "silence"};
}

Machine::Machine(MachineOptions options, MachineObserver observer)
    : options_(std::move(options)), observer_(std::move(observer)) {
    mode_ = options_.locked ? Mode::Alarm : Mode::Normal;
    say(banner);
}

std::string Machine::takeOutput() {
    return std::exchange(output_, {});
}

bool Machine::takeHangUp() {
    return std::exchange(hangUp_, false);
}

void Machine::say(std::string_view line) {
    if (silence_ <= 0) {
        output_.append(line).append("\r\n");
    }
}

bool Machine::waitRuns() const {
    return wait_ && planner_.empty() && mode_ != Mode::Hold && mode_ != Mode::Door;
}

std::optional<double> Machine::nextEvent() const {
    std::optional<double> next;
    const auto consider = [&](bool applies, double seconds) {
        if (applies) {
            next = std::min(next.value_or(seconds), seconds);
        }
    };
    consider(!wire_.empty(), byteDue_);
    consider(moving(), moving() ? planner_.front().seconds : 0);
    consider(waitRuns(), wait_ ? wait_->seconds : 0);
    for (const double left : {braking_, doorOpen_, silence_}) {
        consider(left > 0, left);
    }
    return next;
}

void Machine::advance(double seconds) {
    for (auto next = nextEvent(); next && *next <= seconds; next = nextEvent()) {
        step(*next);
        seconds -= *next;
    }
    step(seconds);
}

void Machine::step(double seconds) {
    if (moving()) {
        Block& block = planner_.front();
        const double share = block.seconds > seconds ? seconds / block.seconds : 1;
        at_ = {at_.xy + (block.to.xy - at_.xy) * share, at_.z + (block.to.z - at_.z) * share,
               at_.a + (block.to.a - at_.a) * share};
        block.seconds -= seconds;
        if (share == 1) {
            at_ = block.to;
            finishBlock();
            ranDry_ = planner_.empty() && !wait_ && knifeDown();
        }
    } else if (waitRuns() && (wait_->seconds -= seconds) <= 0) {
        finishWait();
    }
    for (double* left : {&braking_, &doorOpen_, &silence_, &byteDue_}) {
        *left = std::max(0.0, *left - seconds);
    }
    if (!wire_.empty() && byteDue_ == 0) {
        byteDue_ = options_.baud > 0 ? 10 / options_.baud : 0;
        const char byte = wire_.front();
        wire_.pop_front();
        takeByte(byte);
    }
    runLines();
}

void Machine::finishBlock() {
    const bool plunges = at_.z < blockStart_.z && knifeDown();
    const bool down = knifeDown() || (!options_.downCode && blockStart_.z < 0);
    if (at_.xy != blockStart_.xy || at_.a != blockStart_.a || plunges) {
        observer_.moved(
            {blockStart_.xy + slip_, at_.xy + slip_, down, at_.a, planner_.front().line});
    }
    blockStart_ = at_;
    planner_.pop_front();
}

void Machine::finishWait() {
    if (mode_ == Mode::Homing) {
        mode_ = Mode::Normal;
        at_ = blockStart_ = {};
        slip_ = {};
        observer_.happened("home", line_);
    }
    for (const int code : wait_->codes) {
        observer_.happened(fmt::format("M{}", code), line_);
        codeDown_ = code == options_.downCode || (codeDown_ && code != options_.upCode);
        if (code == options_.downCode) {
            observer_.moved({at_.xy + slip_, at_.xy + slip_, true, at_.a, line_});
        }
    }
    wait_.reset();
    answer(0);
}

void Machine::takeByte(char byte) {
    if (byte == '\x18') {
        reset(moving() || mode_ == Mode::Homing);
    } else if (byte == '?') {
        report();
    } else if (byte == '!') {
        observer_.happened("hold", line_);
        stopFor(Mode::Hold);
    } else if (byte == '~') {
        if ((mode_ == Mode::Hold || mode_ == Mode::Door) && braking_ == 0 && doorOpen_ == 0) {
            mode_ = Mode::Normal;
        }
    } else if (byte == '\x84') {
        stopFor(Mode::Door);
    } else if (buffer_.size() >= receiveBytes) {
        observer_.happened("overflow", line_);
    } else if (static_cast<unsigned char>(byte) < 0x80) {
        buffer_ += byte;
    }
}

void Machine::stopFor(Mode mode) {
    if (mode_ == Mode::Normal || (mode_ == Mode::Hold && mode == Mode::Door)) {
        braking_ = mode_ == Mode::Normal && moving() ? brakingSeconds : braking_;
        mode_ = mode;
        ranDry_ = false;
    }
}

void Machine::dropQueues() {
    if (!planner_.empty()) {
        finishBlock();
    }
    planner_.clear();
    buffer_.clear();
    wait_.reset();
    braking_ = feed_ = 0;
    codeDown_ = relative_ = inverseTime_ = ranDry_ = false;
    rapid_ = true;
}

void Machine::reset(bool alarms) {
    observer_.happened("reset", line_);
    if (alarms) {
        say(mode_ == Mode::Homing ? "ALARM:6" : "ALARM:3");
    }
    if (wait_) {
        say("ok");  // though the moves before it were never made
    }
    dropQueues();
    if (alarms && options_.homing) {
        slip_ = slip_ + lostSteps;
    }
    const bool locked = alarms || mode_ == Mode::Alarm || mode_ == Mode::Critical;
    mode_ = locked ? Mode::Alarm : doorOpen_ > 0 ? Mode::Door : Mode::Normal;
    say(banner);
    if (locked) {
        say("[MSG:'$H'|'$X' to unlock]");
    }
}

void Machine::report() {
    const char* state = planner_.empty() ? "Idle" : "Run";
    if (mode_ == Mode::Homing || mode_ == Mode::Critical) {
        return;
    }
    if (mode_ == Mode::Alarm) {
        state = "Alarm";
    } else if (mode_ == Mode::Hold) {
        state = braking_ > 0 ? "Hold:1" : "Hold:0";
    } else if (mode_ == Mode::Door) {
        state = braking_ > 0 ? "Door:2" : doorOpen_ > 0 ? "Door:1" : "Door:0";
    }
    say(fmt::format("<{}|MPos:{:.3f},{:.3f},{:.3f}|FS:{:.0f},0>", state, at_.xy.x, at_.xy.y, at_.z,
                    moving() ? feed_ : 0));
}

bool Machine::inject(Fault fault) {
    observer_.happened("fault:" + faultNames().at(static_cast<std::size_t>(fault)), line_);
    switch (fault) {
        case Fault::Drop:
            hangUp_ = true;
            // What was on its way is lost, which can leave half a line in the buffer.
            wire_.resize(wire_.size() / 2);
            return false;
        case Fault::Reset:
        case Fault::QuietReset:
            resetFault_ = fault;
            return false;
        case Fault::Reboot:
            dropQueues();
            wire_.clear();
            slip_ = slip_ + at_.xy;
            at_.xy = blockStart_.xy = {};
            mode_ = options_.locked ? Mode::Alarm : Mode::Normal;
            say(banner);
            return true;
        case Fault::Error:
            answer(1);
            return true;
        case Fault::Alarm:
            dropQueues();
            slip_ = options_.homing ? slip_ + lostSteps : slip_;
            mode_ = Mode::Critical;
            say("ALARM:1");
            say("[MSG:Reset to continue]");
            return true;
        case Fault::Door:
            doorOpen_ = options_.faultSeconds;
            stopFor(Mode::Door);
            return false;
        case Fault::Hold:
            stopFor(Mode::Hold);
            return false;
        case Fault::Lose:
        case Fault::Garble:
            replyFault_ = fault;
            return false;
        case Fault::Silence:
            silence_ = options_.faultSeconds;
            return false;
    }
    return false;
}

}  // namespace ark::tools
