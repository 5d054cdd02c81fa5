// Toolpaths as G-code for Grbl, grblHAL and LinuxCNC: ASCII, straight moves, no comments.
#pragma once

#include <string>

#include "core/toolpath/toolpath.h"

namespace ark::protocol {

/// How a punch or pen is worked: by lines of its own, or by the Z axis while it is selected.
struct ToolCodes {
    std::string name;
    /// Before its first stroke on a part, and after its last.
    std::string selectCode;
    std::string releaseCode;
    std::string downCode;
    std::string upCode;
    std::optional<double> downZ;
    /// Seconds after each of those lines.
    double dwell = 0.1;
};

struct GcodeDialect {
    double upZ = 5;
    double downZ = -1;
    double creaseZ = 0;
    /// If given, these lines work the knife and there is no Z axis.
    std::string upCode;
    std::string downCode;
    std::string creaseCode;
    /// Seconds for the knife to move after one of those lines.
    double codeDwell = 0.1;
    /// Headings go to the A axis.
    bool rotary = false;
    /// G93, for controllers that would count degrees as path length.
    bool inverseTime = false;
    std::string vacuumOn;
    std::string vacuumOff;
    double vacuumDwell = 1;
    /// Where the head waits after a job.
    std::optional<Point> park;
    /// A whole program begins with G61, without which LinuxCNC rounds corners to keep its speed.
    bool exactPath = false;
    /// Indexed like Knife::tools.
    std::vector<ToolCodes> tools = {};
    /// A whole program is for a LinuxCNC axis with WRAPPED_ROTARY: an angle is below 360, and its
    /// sign gives the way to turn.
    bool wrappedRotary = false;
    /// The lowest height at which a material is cut, if any has its own.
    std::optional<double> lowestMaterialZ = std::nullopt;

    bool hasZ() const { return downCode.empty(); }
    /// The lowest Z of any tool.
    double lowestZ() const;
};

/// A whole program.
std::string toGcode(const GcodeDialect& dialect, const Feeds& feeds, const Toolpath& toolpath);

/// Seconds for one plunge and lift.
double strokeSeconds(const GcodeDialect& dialect, const Feeds& feeds);
double strokeSeconds(const GcodeDialect& dialect, const Feeds& feeds, std::uint8_t tool);
/// Whether a line from the settings is M-codes with their values, and short enough for Grbl.
bool isSwitchingCode(std::string_view line);

}  // namespace ark::protocol
