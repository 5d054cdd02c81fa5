// Why parts were left over.
#pragma once

#include <span>

#include <stop_token>
#include "core/model/layout.h"

namespace ark {

/// What is still wanted after these placements. A part with no copy placed is tried on the empty
/// hide, with one rule after another lifted; `turning` says whether the method could turn it.
/// A rule is blamed only when it is proved to leave the part no pose. The proofs get a bounded
/// amount of work, and little more after a stop.
std::vector<Unplaced> findUnplaced(const Job& job, const std::vector<Placement>& placements,
                                   bool turning, const std::stop_token& stop = {});

/// Names the matched sets of which a search has placed none, and for which the shuttle finds no
/// room on any empty hide either. Their parts no longer count as merely left over.
void blameSets(std::span<const Job> jobs, const Tally& placed, std::vector<Unplaced>& unplaced,
               const std::stop_token& stop);

/// The wanted copies that are proved to fit on no hide of a pile, each with the rule that stops
/// them, in the order's sequence. All the jobs have one order. A part is listed twice if different
/// rules stop its two hands.
std::vector<Unplaced> findUnplaceable(std::span<const Job> jobs, const std::stop_token& stop = {});

}  // namespace ark
