// When the model's outputs switch, and which tools they work.
#include <fmt/core.h>

#include "tools/arksim/grbl/machine.h"

namespace ark::tools {
namespace {

bool isAuxiliary(int code) {
    return code >= 62 && code <= 65;
}

bool setsPort(int code) {
    return code == 62 || code == 64;
}

}  // namespace

bool Machine::takeCode(Switching switching, Wait& wait) {
    const bool withMotion = switching.code == 62 || switching.code == 63;
    const bool spindleOff = !codesOn_.contains(3) && !codesOn_.contains(4);
    if (withMotion && !isFluid()) {
        forNextMove_.push_back(switching);
        return false;
    }
    // M64 and M65 do not wait for the moves before them, nor does a code that changes nothing.
    if (switching.code == 64 || switching.code == 65 || (switching.code == 5 && spindleOff)) {
        switchOutput(switching);
        return false;
    }
    wait.outputs.push_back(switching);
    wait.seconds += switching.code == 3 || switching.code == 4 ? options.spinUp : 0;
    return true;
}

void Machine::switchOutput(Switching switching) {
    const int code = switching.code;
    happened(fmt::format("M{}", code));
    if (setsPort(code)) {
        portsOn_.insert(switching.port);
    } else if (isAuxiliary(code)) {
        portsOn_.erase(switching.port);
    } else if (code == 0) {
        stopFor(Mode::Hold);
    } else if (code == 2 || code == 30) {
        modes_ = {.motion = 1, .inches = modes_.inches, .feed = modes_.feed};
        switchOutputsOff(false);
    } else if (code == 9) {
        std::erase_if(codesOn_, [](int on) { return on == 7 || on == 8; });
    } else if (code >= 3 && code <= 8) {
        std::erase_if(codesOn_, [&](int on) { return code <= 5 && on <= 4; });
        if (code != 5) {
            codesOn_.insert(code);
        }
    }
    if (!isAuxiliary(code) || switching.port == options.knifeOutput) {
        knifeCodeOn_ = code == options.downCode || (knifeCodeOn_ && code != options.upCode);
    }
    driveTools();
}

void Machine::switchOutputsOff(bool auxiliaryToo) {
    codesOn_.clear();
    if (auxiliaryToo) {
        portsOn_.clear();
    }
    knifeCodeOn_ = knifeCodeOn_ && !auxiliaryToo && isAuxiliary(options.downCode.value_or(0));
    driveTools();
}

void Machine::driveTools() {
    // Laser mode keeps the output off except in a feed move.
    motion.head().switchKnife(knifeCodeOn_ && !(options.laser && modes_.motion == 0));
    for (std::size_t i = 0; i < options.tools.size(); ++i) {
        const Words on(Words::bare(options.tools[i].on));
        const auto code = static_cast<int>(on.value('M').value_or(0));
        const bool portOn = portsOn_.contains(static_cast<int>(on.value('P').value_or(0)));
        motion.head().switchTool(
            i, isAuxiliary(code) ? portOn == setsPort(code) : codesOn_.contains(code));
    }
}

void Machine::liftTools() {
    constexpr double clearance = 5;
    if (const Axes place = motion.head().at(); !options.downCode && place.z <= 0) {
        const Axes up{{}, clearance - place.z};
        motion.displace(place + up);
        motion.believe(motion.believed() + up);
    }
    switchOutputsOff(true);
}

}  // namespace ark::tools
