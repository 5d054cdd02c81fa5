// How a simulated table is built, and how it is watched.
#pragma once

#include <cstdint>
#include <functional>
#include <map>

#include "core/geometry/segment.h"
#include "tools/arksim/table/faults.h"

namespace ark::tools {

/// Terse is a Grbl that answers queries with a bare `ok` and never reports its work offset.
enum class Firmware { Grbl, GrblHal, FluidNc, Terse };

/// A punch or pen on the head.
struct MachineTool {
    std::string name;
    /// The lines that switch its output. On an HPGL cutter, `on` is its number.
    std::string on;
    std::string off;
    /// From the knife to its tip.
    Point offset;
    /// The output does not lower it, but has it work in the knife's place.
    bool selected = false;
};

/// Each controller reads those that it has a use for.
struct MachineOptions {
    bool homing = true;
    /// Powers up unhomed, and Grbl in Alarm.
    bool locked = false;
    bool rotary = false;
    /// The M-code numbers that work the knife. Without them it is down at Z below 0.
    std::optional<int> downCode;
    std::optional<int> upCode;
    /// Bytes reach it no faster than this; 0 for no limit.
    double baud = 115200;
    /// By the number of the line, command or move that brings each on, from 1.
    std::multimap<long, Fault> faults;
    /// How long a door stays open, or a silence, an emergency stop or a deafness to resets lasts.
    double faultSeconds = 1;
    /// The same as `faults` for the queries `$$`, `$I`, `$G` and `$#`, which are counted apart.
    std::multimap<long, Fault> queryFaults;
    Firmware firmware = Firmware::Grbl;
    /// `$13` and `$32`.
    bool inches = false;
    bool laser = false;
    /// Seconds by which the answer to M3 or M4 is delayed.
    double spinUp = 0;
    /// How long it hears nothing after the faults that reboot it.
    double bootSeconds = 0;
    /// Where the table's corner and the leather's top truly are, in machine coordinates after
    /// homing. G54 holds that at first.
    Point corner;
    double surfaceZ = 0;
    std::vector<MachineTool> tools;
    /// The P of the knife's codes, if they are M62 to M65.
    int knifeOutput = 0;
    /// The axes of each homing cycle, as in `$44` and on.
    std::vector<int> homingMasks{4, 3};
    /// Where the head truly is when it is switched on, if not at its home.
    std::optional<Axes> start;
    std::vector<Noise> noise;
    std::vector<Noise> replyNoise;
    std::vector<Change> changes;
    /// Picks the bits that noise flips.
    std::uint64_t seed = 1;
    /// The millimetres that X and Y truly move for one, and the degrees by which Y leans to +X.
    Point scale{1, 1};
    double skew = 0;
    /// The knife parts the leather only at this depth or more, and only so far behind its axis.
    /// While both are 0, nobody looks at the leather.
    double thickness = 0;
    double bladeLag = 0;

    /// On the table.
    Axes home() const { return {Point{} - corner, -surfaceZ}; }
};

/// A straight piece of the true path of the knife, or of a tool that is down.
struct Stroke {
    Point from;
    Point to;
    bool down = false;
    /// The blade's true angle at the end.
    double heading = 0;
    long line = 0;
    /// Empty for the knife.
    std::string tool;
    double headingFrom = 0;
    /// Above the leather's top, at the end.
    double z = 0;
};

struct MachineObserver {
    std::function<void(const Stroke&)> moved;
    /// "hold", "reset", "home", "overflow", "starved", "error", "crash", "panel", "xoff",
    /// "advance", an M-code, "fault:" and its name, or "noise", a space and what it did.
    std::function<void(std::string_view event, long line)> happened;
    std::function<void(const Segment&)> parted = nullptr;
};

}  // namespace ark::tools
