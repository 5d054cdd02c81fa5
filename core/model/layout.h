// Parts placed on one hide.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "core/geometry/pose.h"
#include "core/model/cut_list.h"
#include "core/model/hide.h"

namespace ark {

struct Placement {
    /// Index into CutList::parts().
    std::size_t part = 0;
    Pose pose;
    /// Nesting again leaves it where it is.
    bool pinned = false;
    /// Which of its kit's pairs it belongs to, from 1; 0 until numberPairs(), and for a loose part
    /// outside a kit.
    int pair = 0;

    friend bool operator==(const Placement&, const Placement&) = default;
};

enum class UnplacedReason {
    NoRoom,       ///< other parts took the leather it could have had
    TooLarge,     ///< no place was found even on the empty hide
    PoorLeather,  ///< on the empty hide it fits only over leather below its quality
    NoZone,       ///< on the empty hide it fits only against the stretch rule or out of its regions
    OutOfReach,   ///< on the empty hide it fits only where the knife cannot go
    Stopped,      ///< the search was stopped before its turn
    NoWholeSet,   ///< it must share a hide with other parts, and the set as a whole found no room
};

struct Unplaced {
    std::size_t part = 0;
    Copies copies;
    UnplacedReason reason = UnplacedReason::NoRoom;
};

/// What it takes to repeat a search.
struct SearchRecord {
    std::uint64_t seed = 1;
    /// The moves made in each stage of the search, by each thread.
    std::vector<std::uint64_t> iterations;
    unsigned threads = 1;
    /// As in NestOptions.
    std::vector<double> prices = {};
};

struct Layout {
    std::vector<Placement> placements;
    std::vector<Unplaced> unplaced;
    std::string method;
    std::optional<SearchRecord> search;
};

/// What a layout is made for and judged against.
struct Job {
    Hide hide;
    CutList list;
    /// Where the knife can go; everywhere if absent.
    std::optional<Box> reach;
};

Polygon placedShape(const CutList& list, const Placement& placement);
/// Where the part's pole lies on the hide.
Point poleOf(const CutList& list, const Placement& placement);
Tally tally(const CutList& list, const std::vector<Placement>& placements);
double placedArea(const CutList& list, const std::vector<Placement>& placements);
/// Placed area over usable area, in percent.
double yieldPercent(const Job& job, const std::vector<Placement>& placements);
/// The kits of all kinds that these placements complete, with what earlier hides gave.
int kitsCompleted(const CutList& list, const std::vector<Placement>& placements);

}  // namespace ark
