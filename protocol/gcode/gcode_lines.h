// The pieces of a G-code program, for a sender that streams them.
#pragma once

#include "protocol/gcode/gcode_writer.h"

namespace ark::protocol {

/// Where a line sends the axes that it names, in work coordinates.
struct AxisWords {
    std::optional<Point> xy;
    std::optional<double> z;
    std::optional<double> a;
    bool relative = false;
};

enum class ToolEffect { None, LowersByZ, LiftsByZ, LowersByCode, LiftsByCode };

struct GcodeLine {
    std::string text;
    /// It would do harm if a line before it were skipped, so a sender lets all those be accepted
    /// first.
    bool guarded = false;
    /// A sender goes on only when the controller has shown that it did as it was told up to here.
    bool checkpoint = false;
    AxisWords to;
    ToolEffect effect = ToolEffect::None;

    bool dwells() const { return text.starts_with("G4 "); }
    bool switches() const { return text.starts_with('M'); }
};

using Gcode = std::vector<GcodeLine>;

/// Lifts every tool that is worked by codes, and releases every tool that may be selected.
Gcode toolLiftingGcode(const GcodeDialect& dialect);
/// Sets the modes and lifts the knife and the tools where they stand.
Gcode liftingGcode(const GcodeDialect& dialect);
/// Sets the modes and lifts the tools, but raises Z by a distance, for when its height is in doubt.
Gcode raisingGcode(const GcodeDialect& dialect, double by);
/// Lifts, then starts the vacuum.
Gcode openingGcode(const GcodeDialect& dialect);
/// Throws InputError if it needs a tool that has no codes.
Gcode partGcode(const GcodeDialect& dialect, const Feeds& feeds, const PartPath& part);
Gcode vacuumOffGcode(const GcodeDialect& dialect);
/// With the knife up: goes to `park`, turns a tangential blade to `heading` and stops the vacuum.
Gcode closingGcode(const GcodeDialect& dialect, const std::optional<Point>& park, double heading);
/// With the knife up. It changes modes, which liftingGcode() sets again.
Gcode jogGcode(const Jog& jog);
/// Sets the modes, and moves Z alone to this height.
Gcode heightGcode(const GcodeDialect& dialect, double z, double feed);

/// The number after each `letter` in a line from the settings.
std::vector<double> valuesOf(char letter, std::string_view line);
/// Whether such a line holds one of these M-codes.
bool hasCode(std::string_view line, std::initializer_list<int> codes);
/// Whether any of the dialect's lines does.
bool usesCode(const GcodeDialect& dialect, std::initializer_list<int> codes);

}  // namespace ark::protocol
