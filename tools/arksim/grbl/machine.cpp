// The model's real-time side: bytes, time, holds, resets and faults.
#include "tools/arksim/grbl/machine.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace ark::tools {

std::vector<Fault> Machine::faults() {
    return {Fault::Drop,    Fault::Reset,     Fault::QuietReset, Fault::Reboot, Fault::Error,
            Fault::Alarm,   Fault::Door,      Fault::Hold,       Fault::Lose,   Fault::Garble,
            Fault::Silence, Fault::SoftLimit, Fault::PowerCut,   Fault::EStop};
}

Machine::Machine(const MachineOptions& chosen, MachineObserver observer)
    : Controller(chosen, std::move(observer), faults(), !chosen.downCode) {
    capacity_ = isHal()     ? Capacity{1024, 100, 256}
                : isFluid() ? Capacity{256, 16, 254}
                            : Capacity{};
    mode_ = options.locked ? Mode::Alarm : Mode::Normal;
    stored_ = {options.corner, options.surfaceZ};
    greet();
}

bool Machine::waitRuns() const {
    return wait_ && motion.empty() && mode_ != Mode::Hold && mode_ != Mode::Door;
}

std::vector<double> Machine::timers() const {
    return {waitRuns() ? wait_->seconds : 0, braking_, doorOpen_, ignoresReset_,
            emergencyStopLeft_};
}

void Machine::work(double seconds, bool moveEnded) {
    if (moveEnded) {
        blocks_.pop_front();
        ranDry_ = motion.empty() && !wait_ && knifeDown();
    } else if (waitRuns()) {
        runDown(wait_->seconds, seconds);
    }
    emergencyStop_ = emergencyStop_ && (emergencyStopLeft_ == 0 || emergencyStopLeft_ > seconds);
    for (double* timer : {&braking_, &doorOpen_, &ignoresReset_, &emergencyStopLeft_}) {
        runDown(*timer, seconds);
    }
    if (booting == 0 && std::exchange(greetsAfterBoot_, false)) {
        greet();
    }
    for (runLines(); waitRuns() && wait_->seconds == 0; runLines()) {
        finishWait();
    }
    if (moving()) {
        for (const Switching output : std::exchange(blocks_.front().outputs, {})) {
            switchOutput(output);
        }
    }
}

void Machine::finishWait() {
    const Wait wait = std::exchange(wait_, std::nullopt).value_or(Wait{});
    if (mode_ == Mode::Homing) {
        finishHoming(wait.homingCycles);
    }
    for (const Switching output : wait.outputs) {
        switchOutput(output);
    }
    if (!wait.fromPanel) {
        answer(0);
    }
}

void Machine::takeByte(char byte) {
    const auto code = static_cast<unsigned char>(byte);
    if (isHal() && takeHalByte(code)) {
        return;
    }
    if (code == 0x18) {
        if (ignoresReset_ == 0 && !(emergencyStop_ && isHal())) {
            reset(moving() || mode_ == Mode::Homing);
        }
    } else if (byte == '?') {
        report();
    } else if (byte == '!') {
        happened("hold");
        stopFor(Mode::Hold);
    } else if (byte == '~') {
        if ((mode_ == Mode::Hold || mode_ == Mode::Door) && braking_ == 0 && doorOpen_ == 0) {
            mode_ = Mode::Normal;
        }
    } else if (code == 0x84) {
        stopFor(Mode::Door);
    } else if (code == 0xA0) {
        // A space with its top bit set toggles the coolant, which may be the vacuum.
        if (mode_ == Mode::Normal || mode_ == Mode::Hold) {
            switchOutput({codesOn_.contains(8) ? 9 : 8});
        }
    } else if (code < 0x80 && buffer_.size() >= capacity_.receiveBytes) {
        happened("overflow");
    } else if (code < 0x80) {
        buffer_ += byte;
    }
}

bool Machine::takeHalByte(unsigned char byte) {
    if (byte >= 0x80 && byte <= 0x82) {
        takeByte("?~!"[byte - 0x80]);
    } else if (byte == 0x85) {
        buffer_.clear();
    } else if (byte == 0x87) {
        reportsHomed_ = true;
        reportsToOffset_ = 0;
        report();
    } else {
        return false;
    }
    return true;
}

void Machine::stopFor(Mode mode) {
    constexpr double brakingSeconds = 0.05;
    if (mode_ == Mode::Normal || (mode_ == Mode::Hold && mode == Mode::Door)) {
        braking_ = mode_ == Mode::Normal && moving() ? brakingSeconds : braking_;
        mode_ = mode;
        ranDry_ = false;
    }
}

void Machine::dropQueues() {
    motion.stop();
    blocks_.clear();
    forNextMove_.clear();
    buffer_.clear();
    wait_.reset();
    modes_ = {};
    braking_ = 0;
    lastError_ = 0;
    ranDry_ = false;
    switchOutputsOff(false);
}

void Machine::loseSteps() {
    constexpr Axes lostSteps{{0.7, -0.4}};
    if (options.homing) {
        motion.displace(motion.head().at() + lostSteps);
    }
    homedAxes_ = 0;
}

void Machine::reset(bool alarms) {
    happened("reset");
    if (alarms) {
        say(mode_ == Mode::Homing ? "ALARM:6" : "ALARM:3");
    }
    if (wait_ && !isHal()) {
        say("ok");  // though the moves before it were never made
    }
    dropQueues();
    switchOutputsOff(isFluid());
    if (alarms) {
        loseSteps();
    }
    temporary_ = {};
    // FluidNC leaves a limit alarm unlocked.
    const bool locked = alarms || mode_ == Mode::Alarm || (mode_ == Mode::Critical && !isFluid());
    mode_ = locked ? Mode::Alarm : doorOpen_ > 0 ? Mode::Door : Mode::Normal;
    greet();
    if (locked && !mustHome()) {
        say("[MSG:'$H'|'$X' to unlock]");
    }
}

void Machine::reboot() {
    cable.clear();
    dropQueues();
    switchOutputsOff(true);
    motion.believe({});
    temporary_ = {};
    homedAxes_ = 0;
    mode_ = emergencyStop_ && isHal() ? Mode::Critical
            : options.locked          ? Mode::Alarm
                                      : Mode::Normal;
    reportsToOffset_ = 0;
}

void Machine::raiseCritical(int alarm) {
    dropQueues();
    mode_ = Mode::Critical;
    say(fmt::format("ALARM:{}", alarm));
    say(alarm == 10 ? "[MSG:Emergency stop - clear, then reset to continue]"
                    : "[MSG:Reset to continue]");
}

void Machine::pressEmergencyStop() {
    const bool inMotion = moving() || mode_ == Mode::Homing;
    emergencyStop_ = true;
    if (isPlainGrbl()) {
        reset(inMotion);  // it has only a reset pin
        return;
    }
    raiseCritical(isHal() ? 10 : 13);
    if (inMotion) {
        loseSteps();
    }
}

bool Machine::press(const std::string& action) {
    if (action == "reboot") {
        reboot();
        greet();
    } else if (action == "reset") {
        reset(moving());
    } else if (action == "estop") {
        inject(Fault::EStop);
        emergencyStopLeft_ = 0;
    } else if (action == "release") {
        emergencyStop_ = false;
    } else {
        return false;
    }
    return true;
}

bool Machine::suffer(Fault fault) {
    switch (fault) {
        case Fault::Reset:
        case Fault::QuietReset:
            resetFault_ = fault;
            return false;
        case Fault::Reboot:
        case Fault::PowerCut:
            reboot();
            greetsAfterBoot_ = fault == Fault::Reboot && booting > 0;
            if (fault == Fault::Reboot && booting == 0) {
                greet();
            }
            return true;
        case Fault::Error:
            answer(lastError_ = 1);
            return true;
        case Fault::Alarm:
            raiseCritical(1);
            loseSteps();
            return true;
        case Fault::SoftLimit:
            raiseCritical(2);
            ignoresReset_ = options.faultSeconds;
            return true;
        case Fault::EStop:
            pressEmergencyStop();
            emergencyStopLeft_ = options.faultSeconds;
            emergencyStop_ = emergencyStopLeft_ > 0;
            return true;
        case Fault::Door:
            doorOpen_ = options.faultSeconds;
            stopFor(Mode::Door);
            return false;
        case Fault::Hold:
            stopFor(Mode::Hold);
            return false;
        case Fault::Lose:
        case Fault::Garble:
            replyFault_ = fault;
            return false;
        default:
            return false;
    }
}

}  // namespace ark::tools
