// What Grbl, grblHAL and FluidNC say of themselves in answer to their queries.
#pragma once

#include <map>
#include <vector>

#include "protocol/gcode/grbl_reply.h"

namespace ark::protocol {

/// What `$H` does.
struct HomingCycle {
    bool xy = false;
    bool z = false;
    bool a = false;
    /// Z is homed before X and Y move.
    bool liftsFirst = false;
    /// It may declare the other axes to be at zero, wherever they stand.
    bool zeroesTheRest = false;
};

/// Whatever the controller has not said is absent. Offsets are in the unit of its reports.
struct GrblSetup {
    GrblFirmware firmware = GrblFirmware::Grbl;
    std::optional<double> receiveBytes;
    std::optional<double> axes;
    std::map<int, double> settings;
    /// "G54" to "G59.3", "G92" and "TLO".
    std::map<std::string, GrblPosition> offsets;
    /// Degrees by which grblHAL turns each of those systems.
    std::map<std::string, double> rotations;
    /// The words of `$G`, such as "G21" or "G51:XY".
    std::vector<std::string> modes;
    /// The auxiliary outputs from P0 on, as grblHAL's `$PINSTATE` lists them.
    std::vector<std::optional<double>> outputs;
    /// The axes of each homing pass that FluidNC has announced, as bits from X on.
    std::vector<long> homedPasses;

    /// Takes one line without its ending, and ignores it unless it is part of such an answer.
    void read(std::string_view line);

    std::optional<double> setting(int number) const;
    bool inMode(std::string_view word) const;
    /// "G54" to "G59.3".
    const char* system() const;
    /// Millimetres in one unit of its reports.
    double unit() const;
    /// Absent unless `$22` is known.
    std::optional<bool> homes() const;
    /// grblHAL then refuses `$X` and all G-code while it is not homed.
    bool locksUntilHomed() const;
    /// Plain Grbl does not tell its passes, and is taken to have its default ones.
    HomingCycle homingCycle() const;
    /// The sum of the offsets in force.
    std::optional<GrblPosition> workOffset() const;
    /// Whether a part of that sum may not outlast a reset.
    bool offsetIsTemporary() const;
};

}  // namespace ark::protocol
