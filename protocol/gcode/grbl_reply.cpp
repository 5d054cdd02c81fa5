#include "protocol/gcode/grbl_reply.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace ark::protocol {
namespace {

using Kind = GrblReply::Kind;

std::optional<int> codeAfter(std::string_view line, std::string_view prefix) {
    if (!line.starts_with(prefix)) {
        return std::nullopt;
    }
    int code = 0;  // stays 0 where old firmware sends words
    std::from_chars(line.data() + prefix.size(), line.data() + line.size(), code);
    return code;
}

/// Empty if the report has no such field.
std::string_view fieldAfter(std::string_view report, std::string_view name) {
    const std::size_t start = report.find(name);
    const std::string_view rest =
        start == std::string_view::npos ? std::string_view() : report.substr(start + name.size());
    return rest.substr(0, rest.find_first_of("|>"));
}

std::optional<GrblPosition> pointIn(std::string_view field) {
    std::array<double, 4> axes{};
    std::size_t count = 0;
    const char* const end = field.data() + field.size();
    for (const char* at = field.data(); at != end && count < axes.size();) {
        const auto read = std::from_chars(at, end, axes.at(count));
        if (read.ec != std::errc()) {
            break;
        }
        ++count;
        at = read.ptr != end && *read.ptr == ',' ? read.ptr + 1 : end;
    }
    return count >= 2 && std::isfinite(axes[0] + axes[1] + axes[2] + axes[3])
               ? std::optional(GrblPosition{{axes[0], axes[1]}, axes[2], axes[3]})
               : std::nullopt;
}

std::optional<GrblState> stateNamed(std::string_view name) {
    using enum GrblState;
    constexpr std::array<std::pair<std::string_view, GrblState>, 15> states{{
        {"Idle", Idle},
        {"Run", Moving},
        {"Jog", Moving},
        {"Home", Homing},
        {"Hold:0", Held},
        {"Hold:1", Braking},
        {"Door:0", DoorClosed},
        {"Door:1", DoorOpen},
        {"Door:2", Braking},
        {"Door:3", Restoring},
        {"Door:4", Restoring},
        {"Alarm", Alarm},
        {"Check", Other},
        {"Sleep", Other},
        {"Tool", Other},
    }};
    for (const auto& [known, state] : states) {
        if (name == known || (name.starts_with(known) && name[known.size()] == ':')) {
            return state;
        }
    }
    return std::nullopt;
}

GrblReport reportIn(std::string_view line, GrblState state) {
    const std::string_view machine = fieldAfter(line, "MPos:");
    const std::string_view work = fieldAfter(line, "WPos:");
    const std::string_view homed = fieldAfter(line, "|H:");
    return {.state = state,
            .machinePosition = pointIn(machine),
            .workPosition = pointIn(work),
            .workOffset = pointIn(fieldAfter(line, "WCO:")),
            .homed = homed.empty() ? std::nullopt : std::optional(!homed.starts_with('0')),
            .givesA = std::ranges::count(machine.empty() ? work : machine, ',') >= 3,
            .emergencyStop = fieldAfter(line, "|Pn:").find('E') != std::string_view::npos};
}

}  // namespace

GrblReply parseGrblReply(std::string_view line) {
    if (line == "ok") {
        return {Kind::Ok};
    }
    if (const auto code = codeAfter(line, "error:")) {
        return {Kind::Error, *code};
    }
    if (const auto code = codeAfter(line, "ALARM:")) {
        return {Kind::Alarm, *code};
    }
    if (line.starts_with('<') && line.ends_with('>')) {
        if (const auto state = stateNamed(line.substr(1, line.find_first_of("|,>") - 1))) {
            return {Kind::Report, 0, reportIn(line, *state)};
        }
    }
    if (line.empty() || (line.starts_with('[') && line.ends_with(']')) || line.starts_with('>') ||
        line.starts_with('$')) {
        return {Kind::Remark};
    }
    // A reset can cut a line short, so the banner need not start one.
    return {line.find("Grbl") == std::string_view::npos ? Kind::Garbled : Kind::Banner};
}

}  // namespace ark::protocol
