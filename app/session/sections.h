// A hide that is longer than the table, or a roll, is cut in sections. Each is tied to what the
// knife has cut before, so that no part crosses an old cut.
#pragma once

#include "app/session/arrival.h"

namespace ark::app {

/// How the leather has moved since it was last cut.
struct Tie {
    Pose motion;
    /// Millimetres by which any point may lie off that.
    double error = 0;
};

/// The way in which a positive feed moves the leather: along the table's longer side, towards 0.
Point feedDirection(const Box& table);
double feedOf(const Tie& tie, const Box& table);
/// Whether the later outline, by its bounds, reaches the end of the table that is opposite one
/// which the earlier reaches, along this axis.
bool mayFollow(const Box& earlier, const Box& later, const Box& table, Point axis);
/// Whether the job's leather goes on beyond the table, on the side that has not been cut.
bool runsOffTable(const hal::JobRecord& job, const Box& table);

/// In these, `left` is the last cut's leftover where it lay. They throw InputError if no leather is
/// left.
/// The scan, with the old cuts and the known flaws where they lie now.
Arrival scannedSection(Arrival scan, const Arrival& left, const Tie& tie, const Box& table);
/// Without a scan. The outline of a `roll` stays where it is, since more of the same has followed.
Arrival fedSection(const Arrival& left, const Tie& tie, bool roll, const Box& table);
/// Whether the job was made from the one that was cut, and not from a scan of its own.
bool isMadeFrom(const hal::JobRecord& job, const hal::JobRecord& cut);

}  // namespace ark::app
