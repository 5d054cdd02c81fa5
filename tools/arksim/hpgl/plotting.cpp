// The cutter's HPGL. It reads a command when the motion before it has ended.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "tools/arksim/hpgl/cutter.h"

namespace ark::tools {
namespace {

/// The numbers that OE gives.
constexpr int unknownMnemonic = 1;
constexpr int wrongParameterCount = 2;
constexpr int badParameter = 3;

bool isLetter(char c) {
    return std::isalpha(static_cast<unsigned char>(c)) != 0;
}

/// Whatever is not a number parts the numbers.
std::vector<double> numbersIn(std::string_view text) {
    std::vector<double> numbers;
    const char* const end = text.data() + text.size();
    for (const char* at = text.data(); at != end;) {
        double number = 0;
        const auto read = std::from_chars(at, end, number, std::chars_format::fixed);
        if (read.ec == std::errc()) {
            numbers.push_back(number);
        }
        at = std::max(read.ptr, at + 1);
    }
    return numbers;
}

}  // namespace

void Cutter::readCommands() {
    while (!memory_.buffer.empty() && motion.empty() && !offline()) {
        const char next = memory_.buffer.front();
        const bool named = memory_.command.size() >= 2;
        // The letter that ends a command begins the next one.
        if (!named || !isLetter(next)) {
            memory_.buffer.erase(0, 1);
        }
        if (named && (isLetter(next) || next == ';' || next == '\n')) {
            runCommand(std::exchange(memory_.command, {}));
        } else if (named || isLetter(next)) {
            memory_.command += static_cast<char>(std::toupper(static_cast<unsigned char>(next)));
        } else if (!std::exchange(memory_.command, {}).empty()) {
            refuse(unknownMnemonic);
        }
    }
}

void Cutter::refuse(int error) {
    happened("error");
    memory_.error = memory_.error == 0 ? error : memory_.error;
}

void Cutter::runCommand(const std::string& command) {
    const std::string name = command.substr(0, 2);
    if (answerQuery(name) || injectAt(options.faults, ++lineCount)) {
        return;
    }
    const std::vector<double> numbers = numbersIn(std::string_view(command).substr(2));
    if (name == "PU" || name == "PD") {
        motion.head().switchKnife(name == "PD");
        plot(numbers);
    } else if (name == "PA" || name == "PR") {
        memory_.relative = name == "PR";
        plot(numbers);
    } else if (name == "IN") {
        motion.head().switchKnife(false);
        memory_.relative = false;
        memory_.initialised = true;
        memory_.error = 0;
    } else if (name == "DF") {
        memory_.relative = false;
    } else if (name == "SP") {
        // The new tool is put down if the old one was.
        const bool down = knifeDown();
        liftTools();
        for (std::size_t i = 0; i < options.tools.size(); ++i) {
            motion.head().switchTool(i, numbersIn(options.tools[i].on) == numbers);
        }
        motion.head().switchKnife(down);
    } else if (name == "VS") {
        memory_.speed = numbers.empty() ? Memory().speed : std::clamp(numbers[0], 0.1, 100.0);
    } else if (name == "PG") {
        motion.head().switchKnife(false);
        happened("advance");
    } else if (name != "FS") {
        refuse(unknownMnemonic);
    }
}

void Cutter::plot(const std::vector<double>& numbers) {
    constexpr double largest = 1 << 23;
    const double speed = knifeDown() ? 10 * memory_.speed : rapidFeed / 60;
    for (std::size_t i = 0; i + 1 < numbers.size(); i += 2) {
        if (std::max(std::abs(numbers[i]), std::abs(numbers[i + 1])) >= largest) {
            refuse(badParameter);
            return;
        }
        const Point from = motion.goal().xy;
        const Point to =
            Point{std::floor(numbers[i]), std::floor(numbers[i + 1])} / model_.unitsPerMm +
            (memory_.relative ? from : Point{});
        motion.queue({to}, distance(from, to) / speed, lineCount);
    }
    if (numbers.size() % 2 != 0) {
        refuse(wrongParameterCount);
    }
}

bool Cutter::answerQuery(std::string_view name) {
    const Point at = motion.believed().xy * model_.unitsPerMm;
    if (name == "OA" || name == "OC") {
        answer(fmt::format("{},{},{:d}", std::lround(at.x), std::lround(at.y), knifeDown()));
    } else if (name == "OS") {
        // Its bits: 1 tool down, 8 initialised since the last OS, 16 ready, 32 an error.
        answer(std::to_string((knifeDown() ? 1 : 0) +
                              (std::exchange(memory_.initialised, false) ? 8 : 0) + 16 +
                              (memory_.error != 0 ? 32 : 0)));
    } else if (name == "OE") {
        answer(std::to_string(std::exchange(memory_.error, 0)));
    } else if (name == "OI") {
        answer("ARKSIM");
    } else if (name == "OF") {
        answer(fmt::format("{0:g},{0:g}", model_.unitsPerMm));
    } else {
        return false;
    }
    return true;
}

}  // namespace ark::tools
