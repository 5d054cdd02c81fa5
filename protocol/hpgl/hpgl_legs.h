// HPGL for a cutter on a link, in short legs whose ends can be checked one by one.
//
// Only "PD;" lowers a tool, and it moves nothing. A cutter that restarts comes back with its tool
// up, so the moves that it is still sent cut nothing. A cutter that answers gets relative moves, so
// that a changed digit anywhere in a leg shows at the leg's end.
#pragma once

#include <deque>

#include "protocol/hpgl/hpgl_writer.h"

namespace ark::protocol {

/// With OA behind it, a leg of cuts fits the 255 bytes of an HP 7470A's buffer.
constexpr std::size_t hpglLegBytes = 200;
/// Millimetres that the head may cut before it is next asked, or paused.
constexpr double hpglLegLength = 200;

struct HpglLeg {
    /// What its end must be. Without `to`, that is where the leg began.
    enum class End {
        Exact,
        OffZero,     ///< exact, and not at zero, which proves that the cutter has not restarted
        ToolChange,  ///< the cutter may move the head by itself
        Closing,     ///< likewise, and to zero too
        Awaited,     ///< earlier answers may come first; without `to`, it may be anywhere
        Unasked,     ///< a device control, which needs a moment to itself
        Pause,       ///< no commands: the place where a hold waits
    };

    std::string commands;
    End end = End::Exact;
    std::optional<Point> to = std::nullopt;
    bool down = false;
    /// The way of the head in millimetres; nothing if that is not known.
    std::optional<double> length = 0;
};

using HpglLegs = std::deque<HpglLeg>;

/// Drops what the cutter has buffered, with any command that it has half read.
HpglLeg discardLeg();
HpglLeg liftLeg(HpglLeg::End end = HpglLeg::End::Exact);
HpglLeg plungeLeg();
/// An absolute move with the tool up.
HpglLeg travelLeg(const HpglDialect& dialect, Point to);
/// Reaches `to` by a last step back, which shows whether the cutter takes negative numbers.
HpglLeg homingLeg(const HpglDialect& dialect, Point to);
/// Begins a job, and takes the head to `to`.
HpglLeg openingLeg(const HpglDialect& dialect, Point to);
HpglLeg closingLeg(const HpglDialect& dialect);
HpglLeg jogLeg(const HpglDialect& dialect, const Jog& jog, const std::optional<Point>& from);
/// Throws InputError if it needs a tool that has no number.
HpglLegs partLegs(const HpglDialect& dialect, const PartPath& part, Point from);

struct HpglReport {
    Point at;
    bool down = false;
};

/// The answer to OA, "x,y,pen", in millimetres.
std::optional<HpglReport> parseHpglReport(const HpglDialect& dialect, std::string_view line);

}  // namespace ark::protocol
