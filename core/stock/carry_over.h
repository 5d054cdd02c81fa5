// Carries the layout that was planned for a hide in stock onto a new scan of it.
#pragma once

#include "core/nesting/options.h"

namespace ark {

struct PlannedHide {
    /// As it was planned on.
    Hide hide;
    /// On that hide, with indices into the job's list. Those no longer wanted are dropped.
    std::vector<Placement> placements;
    /// The copies that are planned for the hides after this one; empty if there are none.
    Tally reserved;
    /// No later hide of its lot has parts of the list.
    bool last = false;
    /// The copies that kits in other lots need, so that none may be cut here; empty for none.
    Tally barred = {};
};

/// Carries the planned placements onto job.hide, relaxes them with a warm start, and returns a
/// layout that verify() passes on `job`. The planned parts come first, then those that no hide is
/// planned for, then the reserved ones. The last hide takes all that is left, and is packed for the
/// largest remnant. Where the poses cannot be carried, the same parts are nested afresh.
/// A matched set that loses a part leaves the hide whole, and its room is filled again. The layout
/// is numbered.
///
/// The method is always `best`. The layout has no search record, since nest() cannot repeat it.
/// Throws InputError for options out of range, or for a plan that does not suit the order.
Layout nestAsPlanned(const Job& job, const PlannedHide& planned, const NestOptions& options,
                     const NestControl& control = {});

}  // namespace ark
