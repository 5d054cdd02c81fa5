// Compares a controller's outputs and feed with the lines that it was sent. No position shows a
// punch that a damaged line has left down.
#pragma once

#include <map>

#include "protocol/gcode/grbl_setup.h"

namespace ark::hal {

/// What a controller says of an output is believed once it has been seen to follow the codes, since
/// not every one tells, or lists its pins in the order of their numbers.
class GrblOutputWatch {
public:
    /// For a new connection.
    void forget() { outputs_.clear(); }
    /// A reset, homing or somebody at the panel may have switched them.
    void expectNothing();
    void expect(std::string_view line);
    /// Whether a mistake in this line would be seen.
    bool covers(std::string_view line) const;
    /// The line whose output is not as it was told to be; empty if there is none.
    std::string compare(const protocol::GrblSetup& setup);

private:
    struct Output {
        std::string line;
        std::optional<double> expected;
        /// The first state that counts as evidence.
        std::optional<double> first;
        bool believed = false;
    };

    std::map<int, Output> outputs_;
};

}  // namespace ark::hal
