// The cutter's side of the link: its buffer, the ESC sequences that bypass it, and its faults.
#include "tools/arksim/hpgl/cutter.h"

#include <algorithm>
#include <charconv>

namespace ark::tools {
namespace {

/// The free bytes at which it asks the sender to wait, unless ESC.I gives another number.
constexpr std::size_t defaultThreshold = 80;

/// The numbers that ESC.E gives.
constexpr int unknownEscape = 11;
constexpr int badEscapeByte = 12;
constexpr int bufferOverflow = 16;

/// "128;;17" gives 128, 0 and 17.
std::vector<int> escapeNumbers(std::string_view text) {
    std::vector<int> numbers;
    for (std::size_t at = 0; at <= text.size();) {
        const std::size_t end = std::min(text.find(';', at), text.size());
        std::from_chars(text.data() + at, text.data() + end, numbers.emplace_back());
        at = end + 1;
    }
    return numbers;
}

/// The bytes whose codes are the numbers from that index on.
std::string bytesFrom(const std::vector<int>& numbers, std::size_t first) {
    std::string bytes;
    for (std::size_t i = first; i < numbers.size() && numbers[i] != 0; ++i) {
        bytes += static_cast<char>(numbers[i]);
    }
    return bytes;
}

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

}  // namespace

std::vector<Fault> Cutter::faults() {
    return {Fault::Drop,    Fault::CutOff, Fault::Reboot, Fault::PowerCut,
            Fault::Offline, Fault::Lose,   Fault::Garble, Fault::Silence};
}

Cutter::Cutter(const MachineOptions& chosen, CutterOptions model, MachineObserver observer)
    : Controller(chosen, std::move(observer), faults(), false), model_(model) {}

void Cutter::takeByte(char byte) {
    if (model_.dialect == CutterDialect::Hp && takeEscapeByte(byte)) {
        return;
    }
    // The first digit of a y coordinate has come, and this is another.
    if (cutsOff_ && isDigit(byte) && lastBytes_.starts_with(',') && lastBytes_.size() > 1) {
        cutsOff_ = false;
        cable.drop(0);
        return;
    }
    lastBytes_ = byte == ','     ? ","
                 : isDigit(byte) ? lastBytes_ + byte
                 : byte == '-'   ? lastBytes_
                                 : "";
    if (freeBytes() == 0) {
        memory_.linkError = bufferOverflow;
        happened("overflow");
    } else {
        memory_.buffer += byte;
    }
}

bool Cutter::takeEscapeByte(char byte) {
    std::string& escape = memory_.escape;
    if (byte == '\x1B') {
        escape = byte;
        return true;
    }
    if (escape.empty()) {
        return false;
    }
    const bool takesParameters = std::string_view("@HIMN").find(byte) != std::string_view::npos;
    if (escape.size() == 1   ? byte == '.'
        : escape.size() == 2 ? takesParameters
                             : isDigit(byte) || byte == ';') {
        escape += byte;
        return true;
    }
    const std::string whole = std::exchange(escape, {});
    if (whole.size() == 2) {
        runEscape(byte, "");
    } else if (whole.size() > 2 && byte == ':') {
        runEscape(whole[2], std::string_view(whole).substr(3));
    } else {
        memory_.linkError = whole.size() == 1 ? unknownEscape : badEscapeByte;
    }
    return true;
}

void Cutter::runEscape(char letter, std::string_view parameters) {
    const std::vector<int> numbers = escapeNumbers(parameters);
    switch (letter) {
        case 'B':
            answer(std::to_string(freeBytes()));
            break;
        case 'E':
            answer(std::to_string(std::exchange(memory_.linkError, 0)));
            break;
        case 'H':
        case 'I':
            // With an enquiry character, it is another kind of handshake.
            memory_.xoffThreshold = numbers[0] > 0 ? numbers[0] : defaultThreshold;
            memory_.xon = bytesFrom(numbers, 1).empty() ? bytesFrom(numbers, 2) : "";
            break;
        case 'J':
            memory_.owesBufferSize = false;
            break;
        case 'K':
            // The move in hand is finished, and the knife stays as it is.
            memory_.buffer.clear();
            memory_.command.clear();
            break;
        case 'L':
            memory_.owesBufferSize = true;
            break;
        case 'N':
            memory_.xoff = bytesFrom(numbers, 1);
            break;
        case 'O':
            answer(std::to_string((memory_.buffer.empty() ? 8 : 0) + (offline() ? 16 : 0)));
            break;
        case 'R':
            memory_.xon.clear();
            memory_.xoff.clear();
            break;
        default:
            if (std::string_view("@M()YZ").find(letter) == std::string_view::npos) {
                memory_.linkError = unknownEscape;
            }
    }
}

void Cutter::work(double seconds, bool /*moveEnded*/) {
    runDown(offlineLeft_, seconds);
    readCommands();
    if (memory_.buffer.empty() && std::exchange(memory_.owesBufferSize, false)) {
        answer(std::to_string(model_.bufferBytes));
    }
    shakeHands();
}

void Cutter::shakeHands() {
    const std::size_t half = model_.bufferBytes / 2;
    const bool drained =
        memory_.buffer.empty() || freeBytes() > std::max(half, memory_.xoffThreshold);
    if (memory_.xoffSent && drained) {
        memory_.xoffSent = false;
        write(memory_.xon);
    } else if (!memory_.xoffSent && !drained && freeBytes() <= memory_.xoffThreshold &&
               !memory_.xon.empty() && !memory_.xoff.empty()) {
        memory_.xoffSent = true;
        happened("xoff");
        write(memory_.xoff);
    }
    cable.stall((flowControl.xonXoff && memory_.xoffSent) ||
                (flowControl.hardware && freeBytes() < std::min(defaultThreshold, half)));
}

void Cutter::answer(const std::string& text) {
    const std::optional<Fault> fault = std::exchange(replyFault_, std::nullopt);
    if (model_.dialect != CutterDialect::Mute && fault != Fault::Lose) {
        write((fault == Fault::Garble ? "\xEB" + text.substr(1) : text) + '\r');
    }
}

bool Cutter::suffer(Fault fault) {
    if (fault == Fault::Reboot || fault == Fault::PowerCut) {
        motion.stop();
        liftTools();
        motion.believe({});
        if (options.homing) {
            motion.displace({});
        }
        memory_ = {};
        offline_ = false;
        return true;
    }
    if (fault == Fault::Offline) {
        offlineLeft_ = options.faultSeconds;
    } else if (fault == Fault::CutOff) {
        cutsOff_ = true;
    } else if (fault == Fault::Lose || fault == Fault::Garble) {
        replyFault_ = fault;
    }
    return false;
}

bool Cutter::press(const std::string& action) {
    if (action == "offline" || action == "online") {
        offline_ = action == "offline";
        offlineLeft_ = 0;
    } else if (action == "clear") {
        cable.clear();
        runEscape('K', "");
        motion.stop();
        motion.head().switchKnife(false);
    } else {
        return false;
    }
    return true;
}

}  // namespace ark::tools
