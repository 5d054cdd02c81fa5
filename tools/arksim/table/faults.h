// What can go wrong at a simulated table, and how a command line or the panel spells it.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "tools/arksim/table/axes.h"

namespace ark::tools {

enum class Fault {
    Drop,        ///< the link closes, and queued moves run on
    Reset,       ///< while a dwell waits: ALARM:3, the false ok, a banner
    QuietReset,  ///< the same out of a hold, so with no alarm
    Reboot,      ///< the position becomes zero
    Error,       ///< the line is refused, and those behind it run
    Alarm,       ///< a hard limit: silent until a reset
    Door,
    Hold,  ///< the machine's own hold button
    Lose,  ///< the next reply
    Garble,
    Silence,
    SoftLimit,  ///< an alarm that discards a reset for a while
    PowerCut,   ///< a reboot whose banner goes with the link
    EStop,
    CutOff,   ///< the link closes inside a number
    Offline,  ///< the cutter takes bytes, and runs them later
    Banner,   ///< a line that is not of the protocol
    LoseDone,
};

/// One byte that the cable loses, or of which it flips one bit.
struct Noise {
    bool flips = false;
    /// From 1.
    long byte = 1;
};

/// Chosen bytes that the cable turns into others, or loses.
struct Change {
    std::string from;
    std::string to;
    long occurrence = 1;
};

std::string faultName(Fault fault);
/// "drop, reset".
std::string faultNames(const std::vector<Fault>& faults);
std::optional<Fault> findFault(std::string_view name, const std::vector<Fault>& known);

/// These throw InputError. The texts are KIND@N, lose@N or flip@N, OLD/NEW[@N] and X,Y[,Z[,A]].
std::pair<long, Fault> parseFault(std::string_view text, const std::vector<Fault>& known);
Noise parseNoise(std::string_view text);
Change parseChange(std::string_view text);
/// The axes that the text leaves out are those of `place`.
Axes parsePlace(std::string_view text, Axes place);

}  // namespace ark::tools
