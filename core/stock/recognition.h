// Which hide of the stock a scan shows.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>

#include "core/model/stock_entry.h"
#include "core/overlay/stored_marks.h"

namespace ark {

/// Numbers of the hides that the scan may be, best first: none if it is unknown, one if that is
/// certain, several if the operator must be asked.
struct Recognition {
    std::vector<std::int64_t> candidates;
    /// False with one candidate if its outline or its defects match only in part, if it lies the
    /// other side up, or if it has zones to carry over and could lie several ways round, or if it
    /// is not distinctive.
    bool certain = false;
    /// The first is known by more than a shape which every sheet of its make has.
    bool distinctive = false;
};

/// The hide may lie at any angle, stretched by up to 1 %, with up to 3 mm of noise. One with a
/// folded tip, or whose old cuts look different or do not show, is offered but is not certain.
///
/// `load` reads a whole hide. It is called for the few likeliest, and for each entry whose
/// signature is damaged. If it throws InputError for a likely hide, that hide is offered but is
/// not certain.
Recognition recognise(const Hide& scan, std::span<const StockEntry> stock,
                      const std::function<Hide(std::int64_t)>& load);

Overlays overlaysOf(const Hide& stored, const Hide& scan);

/// The hide of the stock that this scan repeats, if any. Flawless sheets repeat none.
std::optional<std::int64_t> findTwin(const Hide& scan, std::span<const StockEntry> stock,
                                     const std::function<Hide(std::int64_t)>& load);

}  // namespace ark
