// Whether what a file shows is of a believable size.
#pragma once

#include "protocol/import/options.h"

namespace ark::protocol {

/// The sizes in millimetres between which the largest thing in a file is believable.
struct Plausible {
    /// Where the file states its unit, and where it does not.
    double least;
    double leastIfAssumed;
    double most;
};
constexpr Plausible partSizes{17.5, 35, 3500};
/// Several parts that are all this small are likelier in centimetres.
constexpr Plausible sizesInASet{17.5, 60, 3500};
/// A large hide in centimetres reads as 300 mm.
constexpr Plausible hideSizes{100, 350, 12'000};

/// What else the unit may be, for an error or a warning; empty if the size is believable.
Message scaleAdvice(const Message& what, const Box& box, const Scale& scale, Plausible usual);
/// Asks for the unit unless the user or a test square has settled it, or nothing speaks against it.
void checkScale(const Message& what, const Box& box, const Scale& scale, Plausible usual,
                bool given, Intake& intake);

}  // namespace ark::protocol
