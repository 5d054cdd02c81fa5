// How well two scans agree once one is laid over the other.
#pragma once

#include "core/overlay/features.h"

namespace ark::stock {

enum class Verdict { Different, Doubtful, Same };

/// One match leaves another open unless it shares this much more of the defects.
constexpr double decisiveShare = 0.2;

struct Agreement {
    Verdict verdict = Verdict::Different;
    /// The outlines differ by no more than the noise of a scan.
    bool sameOutline = false;
    /// The defects that both have, over the mean of their numbers; 1 if neither has any.
    double sharedDefects = 0;
    /// Millimetres within which nearly all of the outlines lie of each other, where both have one.
    double error = 0;
    /// They share a defect, or their zones.
    bool commonMarks = false;

    bool isBetterThan(const Agreement& other) const;
    /// Whether this could still be the true match, though `best` is better.
    bool rivals(const Agreement& best) const;
};

/// Both are in the coordinates of the scan.
Agreement agreementOf(const Features& stored, const Features& scan);

}  // namespace ark::stock
