// How bad input is reported at the border.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace ark {

/// The input is at fault; the message names the cause and the place. Programs exit with 2.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// What was repaired or skipped in input that was accepted.
using Warnings = std::vector<std::string>;

/// Runs `read`, and puts `place` (a file, a part) before its errors and warnings.
template <class Read>
auto within(const std::string& place, Warnings& warnings, Read&& read) {
    Warnings own;
    try {
        auto result = read(own);
        for (const std::string& warning : own) {
            warnings.emplace_back(place).append(": ").append(warning);
        }
        return result;
    } catch (const InputError& error) {
        throw InputError(place + ": " + error.what());
    }
}

}  // namespace ark
