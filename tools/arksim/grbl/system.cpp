// The model's `$` commands and status reports, as each of the three firmwares gives them.
#include <fmt/core.h>

#include <cstdio>
#include <utility>

#include "tools/arksim/grbl/machine.h"

namespace ark::tools {
namespace {

constexpr double homingSeconds = 2;
constexpr int reportsPerOffset = 10;
constexpr int firstHomingSetting = 44;
constexpr int auxiliaryOutputs = 8;

/// Error numbers.
constexpr int unknownCommand = 3;
constexpr int notPositive = 4;
constexpr int homingDisabled = 5;
constexpr int notIdle = 8;
constexpr int lockedByAlarm = 9;
constexpr int checkDoor = 13;
constexpr int checkControlPins = 40;
constexpr int homingRequired = 46;
constexpr int blockedUntilReset = 79;

}  // namespace

bool Machine::isQuery(std::string_view line) const {
    return line == "$$" || line == "$I" || line == "$G" || line == "$#" ||
           (line == "$PINSTATE" && isHal());
}

std::string Machine::shown(const Axes& axes) const {
    constexpr double inch = 25.4;
    return (options.inches ? fmt::format("{:.4f},{:.4f},{:.4f}", axes.xy.x / inch, axes.xy.y / inch,
                                         axes.z / inch)
                           : fmt::format("{:.3f},{:.3f},{:.3f}", axes.xy.x, axes.xy.y, axes.z)) +
           (options.rotary ? fmt::format(",{:.3f}", axes.a) : "");
}

int Machine::homingAxes() const {
    int axes = 0;
    for (const int mask : options.homingMasks) {
        axes |= mask;
    }
    return axes;
}

void Machine::greet() {
    say(isHal()     ? "\r\nGrblHAL 1.1f ['$' or '$HELP' for help]"
        : isFluid() ? "\r\nGrbl 3.9 [FluidNC v3.9 (arksim) '$' for help]"
                    : "\r\nGrbl 1.1h ['$' for help]");
    if (mustHome()) {
        say("ALARM:11\r\n[MSG:Homing cycle required]");
    }
    // FluidNC's first report need not carry the offset.
    reportsToOffset_ = isFluid() ? reportsPerOffset : 0;
}

void Machine::answerQuery(const std::string& line) {
    if (line == "$I") {
        say(isFluid() ? "[VER:3.9 FluidNC v3.9:]" : "[VER:1.1h.arksim:]");
        say(fmt::format("[OPT:V,{},{}]", capacity_.plannerBlocks, capacity_.receiveBytes));
        if (isHal()) {
            say(options.rotary ? "[AXS:4:XYZA]" : "[AXS:3:XYZ]");
            say("[FIRMWARE:grblHAL]");
        }
    } else if (line == "$$") {
        const int halBits = (singleAxisHoming_ ? 2 : 0) | (options.locked ? 4 : 0);
        say(fmt::format("$13={:d}", options.inches));
        say(fmt::format("$22={}", !options.homing ? 0 : isHal() ? 1 | halBits : 1));
        say(fmt::format("$32={:d}", options.laser));
        for (std::size_t i = 0; isHal() && i < (options.rotary ? 4U : 3U); ++i) {
            say(fmt::format("${}={}", firstHomingSetting + i,
                            i < options.homingMasks.size() ? options.homingMasks[i] : 0));
        }
        for (const auto& [number, value] : axisSettings_) {
            say(fmt::format("${}={:.3f}", number, value));
        }
    } else if (line == "$#") {
        say(fmt::format("[G54:{}]", shown(stored_)));
        say(fmt::format("[G92:{}]", shown(temporary_)));
        say("[TLO:0.000]");
    } else if (line == "$PINSTATE") {
        for (int port = 0; port < auxiliaryOutputs; ++port) {
            say(fmt::format("[PINSTATE:DOUT|P{0}|{0}|N|I|{1:d}]", port, portsOn_.contains(port)));
        }
    } else {
        const int spindle = codesOn_.contains(3) ? 3 : codesOn_.contains(4) ? 4 : 5;
        const std::string coolant =
            std::string(codesOn_.contains(7) ? " M7" : "") + (codesOn_.contains(8) ? " M8" : "");
        say(fmt::format("[GC:G{} G{} G{} G{} G{} G{} M{}{} T0 F{:.0f} S{:.0f}]", modes_.motion,
                        modes_.workSystem, modes_.plane, modes_.inches ? 20 : 21,
                        modes_.relative ? 91 : 90, modes_.inverseTime ? 93 : 94, spindle,
                        coolant.empty() ? " M9" : coolant, modes_.feed, modes_.spindleSpeed));
        reportsHomed_ = true;
    }
}

int Machine::runSystemCommand(const std::string& line) {
    if (!motion.empty() && line != "$G" && line != "$X" && line != "$PINSTATE") {
        return notIdle;
    }
    if (isQuery(line)) {
        if (options.firmware != Firmware::Terse) {
            answerQuery(line);
        }
        return 0;
    }
    if (line != "$X" && !line.starts_with("$H")) {
        return writeSetting(line);
    }
    if (mode_ == Mode::Critical && (isHal() || line != "$X")) {
        return isHal() ? blockedUntilReset : lockedByAlarm;
    }
    if (line != "$X") {
        return beginHoming(std::string_view(line).substr(2));
    }
    if (mode_ == Mode::Alarm) {
        if (mustHome()) {
            return homingRequired;
        }
        say("[MSG:Caution: Unlocked]");
        mode_ = Mode::Normal;
    }
    return 0;
}

int Machine::beginHoming(std::string_view axes) {
    std::vector<int> cycles = options.homingMasks;
    if (!axes.empty()) {
        const std::size_t axis = axisLetters.find(axes);
        if (isPlainGrbl() || axes.size() > 1 || axis >= (options.rotary ? 4U : 3U)) {
            return unknownCommand;
        }
        if (isHal() && !singleAxisHoming_) {
            return homingDisabled;
        }
        cycles = {1 << axis};
    }
    if (!options.homing || homingAxes() == 0) {
        return homingDisabled;
    }
    if (doorOpen_ > 0) {
        return checkDoor;
    }
    if (emergencyStop_ && isFluid()) {
        return checkControlPins;
    }
    if (isHal()) {
        switchOutputsOff(false);
    }
    mode_ = Mode::Homing;
    wait_ = Wait{.seconds = homingSeconds, .homingCycles = cycles};
    for (const int mask : cycles) {
        motion.drag(motion.head().at().with(mask, options.home()), lineCount);
        homedAxes_ &= ~mask;
    }
    return 0;
}

void Machine::finishHoming(const std::vector<int>& cycles) {
    for (const int mask : cycles) {
        motion.believe(motion.believed().with(mask, {}));
        homedAxes_ |= mask;
        std::string axes;
        for (std::size_t i = 0; i < axisLetters.size(); ++i) {
            axes += (mask >> i & 1) != 0 ? axisLetters.substr(i, 1) : "";
        }
        if (isFluid() && mask != 0) {
            say(fmt::format("[MSG:Homed:{}]", axes));
        }
    }
    mode_ = mustHome() ? Mode::Alarm : Mode::Normal;
    reportsHomed_ = true;
    happened("home");
}

int Machine::writeSetting(const std::string& line) {
    int number = 0;
    double exact = 0;
    if (std::sscanf(line.c_str(), "$%4d=%12lf", &number, &exact) != 2 || !(exact < 1e9)) {
        return unknownCommand;
    }
    if (exact < 0 || (exact == 0 && axisSettings_.contains(number))) {
        return notPositive;
    }
    const auto value = static_cast<int>(exact);
    if (axisSettings_.contains(number)) {
        const double was = std::exchange(axisSettings_[number], exact);
        if (number < 110) {
            motion.head().stretch(number - 100, exact / was);
        }
    } else if (number == 13) {
        options.inches = value != 0;
        reportsToOffset_ = 0;
    } else if (number == 32) {
        options.laser = value != 0;
    } else if (number == 22) {
        options.homing = (value & 1) != 0;
        singleAxisHoming_ = (value & 2) != 0;
        options.locked = options.homing && (!isHal() || (value & 4) != 0);
    } else if (isHal() && number >= firstHomingSetting && number < firstHomingSetting + 4) {
        options.homingMasks.resize(axisLetters.size());
        options.homingMasks[number - firstHomingSetting] = value & 0xF;
    } else {
        return unknownCommand;
    }
    return 0;
}

void Machine::report() {
    const char* state = motion.empty() ? "Idle" : "Run";
    if (mode_ == Mode::Homing || (mode_ == Mode::Critical && isPlainGrbl())) {
        return;
    }
    if (mode_ == Mode::Alarm || mode_ == Mode::Critical) {
        state = "Alarm";
    } else if (mode_ == Mode::Hold) {
        state = braking_ > 0 ? "Hold:1" : "Hold:0";
    } else if (mode_ == Mode::Door) {
        state = braking_ > 0 ? "Door:2" : doorOpen_ > 0 ? "Door:1" : "Door:0";
    }
    std::string more;
    if (!isPlainGrbl() && !blocks_.empty() && blocks_.front().number > 0) {
        more += fmt::format("|Ln:{}", blocks_.front().number);
    }
    if (emergencyStop_) {
        more += isPlainGrbl() ? "|Pn:R" : "|Pn:E";
    }
    if (options.firmware != Firmware::Terse && reportsToOffset_-- == 0) {
        more += "|WCO:" + shown(workOffset());
        reportsToOffset_ = reportsPerOffset - 1;
    }
    if (std::exchange(reportsHomed_, false) && isHal() && options.homing) {
        more += fmt::format("|H:{:d}", homed());
        more += singleAxisHoming_ ? fmt::format(",{}", homedAxes_) : "";
    }
    say(fmt::format("<{}|MPos:{}|FS:{:.0f},0{}>", state, shown(motion.believed()),
                    moving() ? modes_.feed : 0, more));
}

}  // namespace ark::tools
