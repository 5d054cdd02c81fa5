#include "tools/arksim/table/faults.h"

#include <fmt/core.h>

#include <array>
#include <charconv>

#include "core/model/input_error.h"

namespace ark::tools {
namespace {

/// What stands before the @, and the count behind it; 0 if there is none.
std::pair<std::string_view, long> splitCount(std::string_view text) {
    const std::size_t at = text.rfind('@');
    const char* const end = text.data() + text.size();
    long count = 0;
    if (at == std::string_view::npos ||
        std::from_chars(text.data() + at + 1, end, count).ptr != end || count < 1) {
        return {text, 0};
    }
    return {text.substr(0, at), count};
}

}  // namespace

std::string faultName(Fault fault) {
    constexpr std::array names{"drop",    "reset",      "quiet-reset", "reboot", "error",
                               "alarm",   "door",       "hold",        "lose",   "garble",
                               "silence", "soft-limit", "power-cut",   "estop",  "cut-off",
                               "offline", "banner",     "lose-done"};
    return names.at(static_cast<std::size_t>(fault));
}

std::string faultNames(const std::vector<Fault>& faults) {
    std::string names;
    for (const Fault fault : faults) {
        names += (names.empty() ? "" : ", ") + faultName(fault);
    }
    return names;
}

std::optional<Fault> findFault(std::string_view name, const std::vector<Fault>& known) {
    for (const Fault fault : known) {
        if (faultName(fault) == name) {
            return fault;
        }
    }
    return std::nullopt;
}

std::pair<long, Fault> parseFault(std::string_view text, const std::vector<Fault>& known) {
    const auto [name, count] = splitCount(text);
    const std::optional<Fault> fault = findFault(name, known);
    if (!fault || count == 0) {
        throw InputError(fmt::format("--fault {}: expected KIND@N, where KIND is one of {}", text,
                                     faultNames(known)));
    }
    return {count, *fault};
}

Noise parseNoise(std::string_view text) {
    const auto [kind, count] = splitCount(text);
    if (count == 0 || (kind != "lose" && kind != "flip")) {
        throw InputError(fmt::format("noise {}: expected lose@N or flip@N", text));
    }
    return {kind == "flip", count};
}

Change parseChange(std::string_view text) {
    const auto [both, count] = splitCount(text);
    const std::size_t slash = both.find('/');
    if (slash == 0 || slash == std::string_view::npos) {
        throw InputError(fmt::format("--change {}: expected OLD/NEW or OLD/NEW@N", text));
    }
    return {std::string(both.substr(0, slash)), std::string(both.substr(slash + 1)),
            std::max(count, 1L)};
}

Axes parsePlace(std::string_view text, Axes place) {
    constexpr double farthest = 1e6;
    const char* const end = text.data() + text.size();
    const char* at = text.data();
    for (std::size_t i = 0; i < axisLetters.size(); ++i) {
        const auto read = std::from_chars(at, end, place[i]);
        if (read.ec != std::errc() || !(std::abs(place[i]) <= farthest)) {
            break;
        }
        if (read.ptr == end && i > 0) {
            return place;
        }
        if (read.ptr == end || *read.ptr != ',') {
            break;
        }
        at = read.ptr + 1;
    }
    throw InputError(fmt::format("{}: expected a place, as X,Y or X,Y,Z or X,Y,Z,A", text));
}

}  // namespace ark::tools
