// Whether a scan shows leather that the knife has worked on, without showing the cuts.
#pragma once

#include "core/overlay/features.h"

namespace ark {

/// Compares one scan with earlier ones, at any place and angle and either side up.
class CutBefore {
public:
    /// The scan must outlive this.
    explicit CutBefore(const Hide& scan) : scan_(scan), features_(stock::featuresOf(scan)) {}

    /// `cutArea` was cut out of `earlier`. Flawless sheets are all alike, so they never match.
    /// Throws InputError if `earlier` is no hide.
    bool hidesCutsOf(const HideScan& earlier, double cutArea) const;

private:
    const Hide& scan_;
    stock::Features features_;
};

}  // namespace ark
