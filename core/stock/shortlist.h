// The hides of the stock that a scan is like, by their signatures alone.
#pragma once

#include "core/overlay/features.h"
#include "core/stock/recognition.h"

namespace ark::stock {

struct Lookalike {
    /// Several if their signatures are the same, as those of sheets of one size are.
    std::vector<std::int64_t> numbers;
    /// An estimate of Agreement::sharedDefects.
    double sharedDefects = 0;
};

/// The hide as it was stored, with the other side up, or with a piece more or less.
enum class Lookout { Whole, Flipped, Most };

/// The likeliest first. `load` is called only where a signature is damaged.
std::vector<Lookalike> shortlist(const Features& scan, std::span<const StockEntry> entries,
                                 const std::function<Hide(std::int64_t)>& load, Lookout lookout);

}  // namespace ark::stock
