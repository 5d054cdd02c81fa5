#include "hal/controller/grbl_output_watch.h"

#include <algorithm>

#include "protocol/gcode/gcode_lines.h"

namespace ark::hal {
namespace {

using protocol::hasCode;
using protocol::valuesOf;

/// From 0 on, an output's number is its P word.
constexpr int spindle = -1;
constexpr int speedWord = -2;
constexpr int mist = -3;
constexpr int flood = -4;
constexpr int feedWord = -5;

using States = std::map<int, double>;

/// What a line of the settings, or the words of `$G`, say of the outputs.
States statesIn(std::string_view line) {
    States states;
    for (const int code : {3, 4, 5}) {
        if (hasCode(line, {code})) {
            states[spindle] = code;
        }
    }
    for (const auto& [letter, output] : {std::pair{'S', speedWord}, {'F', feedWord}}) {
        for (const double value : valuesOf(letter, line)) {
            states[output] = value;
        }
    }
    for (const auto& [code, output] : {std::pair{7, mist}, {8, flood}}) {
        if (hasCode(line, {code, 9})) {
            states[output] = hasCode(line, {code}) ? 1 : 0;
        }
    }
    if (hasCode(line, {64, 65})) {
        for (const double port : valuesOf('P', line)) {
            states[static_cast<int>(std::clamp(port, 0.0, 255.0))] = hasCode(line, {64}) ? 1 : 0;
        }
    }
    return states;
}

States statesIn(const protocol::GrblSetup& setup) {
    std::string modes;
    for (const std::string& word : setup.modes) {
        modes += word;
    }
    States states = statesIn(modes);
    if (states.contains(mist) || states.contains(flood)) {
        states.insert({{mist, 0}, {flood, 0}});
    }
    for (std::size_t port = 0; port < setup.outputs.size(); ++port) {
        if (const std::optional<double>& value = setup.outputs[port]) {
            states[static_cast<int>(port)] = *value;
        }
    }
    return states;
}

/// Speeds are reported as whole numbers.
bool agree(double a, double b) {
    return std::abs(a - b) < 1;
}

}  // namespace

void GrblOutputWatch::expectNothing() {
    for (auto& [number, output] : outputs_) {
        output.expected.reset();
    }
}

void GrblOutputWatch::expect(std::string_view line) {
    for (const auto& [number, state] : statesIn(line)) {
        outputs_[number].line = line;
        outputs_[number].expected = state;
    }
}

bool GrblOutputWatch::covers(std::string_view line) const {
    const States states = statesIn(line);
    return !states.empty() && std::ranges::all_of(states, [&](const auto& state) {
        const auto found = outputs_.find(state.first);
        // M9 names both coolants, and a speed may be the same in every code.
        return state.first == speedWord || (state.first == mist && state.second == 0) ||
               (found != outputs_.end() && found->second.believed);
    });
}

std::string GrblOutputWatch::compare(const protocol::GrblSetup& setup) {
    for (const auto& [number, state] : statesIn(setup)) {
        Output& output = outputs_[number];
        const bool agrees = output.expected && agree(*output.expected, state);
        // `$G` names what it reports, so any change in it is evidence.
        if (agrees || number < 0) {
            output.first = output.first.value_or(state);
            output.believed = output.believed || !agree(*output.first, state);
        }
        if (output.believed && output.expected && !agrees) {
            return output.line;
        }
    }
    return {};
}

}  // namespace ark::hal
