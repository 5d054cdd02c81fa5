// The rules of editing a layout by hand. Only parts move: defects belong to the hide.
#pragma once

#include "core/verify/verify.h"

namespace ark {

/// Why a part may not be cut where it lies.
struct Objection {
    Rule rule = Rule::Leather;
    /// For the operator.
    Message reason;
    /// The placement in the way, for Overlap and Gap; the mate that is left behind, for Mate.
    std::optional<std::size_t> other;
};

/// Nothing if `candidate` may be cut. It takes the place of the placement at `replaces`, or is
/// one more if that is absent, and then still needs the rest of its set.
std::optional<Objection> judge(const Job& job, const std::vector<Placement>& placements,
                               const Placement& candidate,
                               std::optional<std::size_t> replaces = {});

/// The part at `angle`, with its pole where it was. It does not snap: judge() says if it may stay.
Placement turnedAboutPole(const CutList& list, const Placement& placement, double angle);

/// The part with its pole at `pole`. If the zone there excludes its angle, it snaps to the allowed
/// angle that best lines its grain up with the zone.
Placement draggedTo(const Job& job, const Placement& placement, Point pole);

/// The topmost placement under the point, if any.
std::optional<std::size_t> placementAt(const CutList& list,
                                       const std::vector<Placement>& placements, Point p);

}  // namespace ark
