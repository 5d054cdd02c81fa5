#include "protocol/gcode/grbl_setup.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace ark::protocol {
namespace {

/// The first is in force after a reset.
constexpr std::array systems{"G54", "G55", "G56", "G57", "G58", "G59", "G59.1", "G59.2", "G59.3"};
constexpr std::array shifts{"G92", "TLO"};
constexpr std::size_t mostListed = 256;

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> pieces(1);
    for (const char c : text) {
        if (c == separator) {
            pieces.emplace_back();
        } else {
            pieces.back() += c;
        }
    }
    return pieces;
}

/// The number that the text begins with.
std::optional<double> numberIn(std::string_view text) {
    constexpr double largest = 1e9;
    double value = 0;
    const auto read = std::from_chars(text.data(), text.data() + text.size(), value);
    return read.ec == std::errc() && std::abs(value) < largest ? std::optional(value)
                                                               : std::nullopt;
}

std::optional<GrblPosition> offsetIn(const std::vector<std::string>& fields, bool toolLength) {
    std::array<double, 4> axes{};
    for (std::size_t i = 0; i < std::min(fields.size(), axes.size()); ++i) {
        const std::optional<double> value = numberIn(fields[i]);
        if (!value) {
            return std::nullopt;
        }
        axes[i] = *value;
    }
    if (fields.size() == 1) {
        // Grbl gives the tool's length alone, and grblHAL one value for each axis.
        return toolLength ? std::optional(GrblPosition{{}, axes[0]}) : std::nullopt;
    }
    return GrblPosition{{axes[0], axes[1]}, axes[2], axes[3]};
}

constexpr std::string_view axisLetters = "XYZA";
constexpr long xyBits = 3;
constexpr long zBit = 4;
constexpr long aBit = 8;

long bitsOf(std::string_view letters) {
    long bits = 0;
    for (std::size_t axis = 0; axis < axisLetters.size(); ++axis) {
        bits |= letters.find(axisLetters[axis]) == std::string_view::npos ? 0 : 1L << axis;
    }
    return bits;
}

void readSetting(std::string_view line, std::map<int, double>& settings) {
    constexpr int highest = 9999;
    int number = -1;
    const char* const end = line.data() + line.size();
    const char* const sign = std::from_chars(line.data() + 1, end, number).ptr;
    if (number >= 0 && number <= highest && sign != end && *sign == '=') {
        if (const std::optional<double> value = numberIn({sign + 1, end})) {
            settings[number] = *value;
        }
    }
}

}  // namespace

void GrblSetup::read(std::string_view line) {
    if (line.starts_with('$')) {
        readSetting(line, settings);
        return;
    }
    const std::size_t colon = line.find(':');
    if (!line.starts_with('[') || !line.ends_with(']') || colon == std::string_view::npos) {
        return;
    }
    const std::string name(line.substr(1, colon - 1));
    const std::string_view value = line.substr(colon + 1, line.size() - colon - 2);
    const std::vector<std::string> fields = split(value, ',');
    if (name == "GC") {
        modes = split(value, ' ');
    } else if (name == "PINSTATE" && value.starts_with("DOUT|") && outputs.size() < mostListed) {
        outputs.push_back(numberIn(value.substr(value.rfind('|') + 1)));
    } else if (name == "MSG" && value.starts_with("Homed:") && homedPasses.size() < mostListed) {
        homedPasses.push_back(bitsOf(value));
    } else if (name == "OPT" && fields.size() > 2) {
        receiveBytes = numberIn(fields[2]);
    } else if (name == "AXS") {
        axes = numberIn(value);
    } else if (name == "FIRMWARE" && value == "grblHAL") {
        firmware = GrblFirmware::GrblHal;
    } else if (name == "VER" && value.find("FluidNC") != std::string_view::npos) {
        firmware = GrblFirmware::FluidNc;
    } else if (std::ranges::count(systems, name) + std::ranges::count(shifts, name) > 0) {
        if (const std::optional<GrblPosition> offset = offsetIn(fields, name == "TLO")) {
            offsets[name] = *offset;
            const std::vector<std::string> halves = split(value, ':');
            rotations[name] = halves.size() > 1 ? numberIn(halves[1]).value_or(0) : 0;
        }
    }
}

std::optional<double> GrblSetup::setting(int number) const {
    const auto found = settings.find(number);
    return found == settings.end() ? std::nullopt : std::optional(found->second);
}

bool GrblSetup::inMode(std::string_view word) const {
    return std::ranges::any_of(
        modes, [&](std::string_view mode) { return mode.substr(0, mode.find(':')) == word; });
}

const char* GrblSetup::system() const {
    const auto* const chosen =
        std::ranges::find_if(systems, [&](const char* name) { return inMode(name); });
    return chosen == systems.end() ? systems.front() : *chosen;
}

double GrblSetup::unit() const {
    return setting(13).value_or(0) == 0 ? 1 : 25.4;
}

std::optional<bool> GrblSetup::homes() const {
    // On grblHAL it is a set of bits, of which the lowest switches homing on.
    const std::optional<double> bits = setting(22);
    return bits ? std::optional(std::lround(*bits) % 2 != 0) : std::nullopt;
}

bool GrblSetup::locksUntilHomed() const {
    constexpr long enabledAndLocking = 5;
    constexpr long resetOverrides = 64;
    return (std::lround(setting(22).value_or(0)) & (enabledAndLocking | resetOverrides)) ==
           enabledAndLocking;
}

HomingCycle GrblSetup::homingCycle() const {
    constexpr int firstMask = 44;
    constexpr int lastMask = 49;
    constexpr long manualBit = 32;
    if (homes() == false) {
        return {};
    }
    std::vector<long> passes = homedPasses;
    for (int number = firstMask; number <= lastMask; ++number) {
        if (const std::optional<double> mask = setting(number)) {
            passes.push_back(std::lround(*mask));
        }
    }
    if (passes.empty()) {
        // FluidNC's passes are in any order that its owner likes.
        return {.xy = true, .z = true, .liftsFirst = firmware != GrblFirmware::FluidNc};
    }
    // FluidNC does not name an axis that has `cycle: -1`, which it zeroes where it stands.
    HomingCycle cycle{.zeroesTheRest = firmware == GrblFirmware::FluidNc ||
                                       (std::lround(setting(22).value_or(0)) & manualBit) != 0};
    long homed = 0;
    for (const long pass : passes) {
        homed |= pass;
        cycle.liftsFirst = cycle.liftsFirst || (homed & (xyBits | zBit)) == zBit;
    }
    cycle.xy = (homed & xyBits) == xyBits;
    cycle.z = (homed & zBit) != 0;
    cycle.a = (homed & aBit) != 0;
    return cycle;
}

std::optional<GrblPosition> GrblSetup::workOffset() const {
    const auto stored = offsets.find(system());
    if (stored == offsets.end()) {
        return std::nullopt;
    }
    GrblPosition sum = stored->second;
    for (const char* name : shifts) {
        if (const auto shift = offsets.find(name); shift != offsets.end()) {
            sum = sum + shift->second;
        }
    }
    return sum;
}

bool GrblSetup::offsetIsTemporary() const {
    const auto first = offsets.find(systems.front());
    return first != offsets.end() && workOffset() != first->second;
}

}  // namespace ark::protocol
