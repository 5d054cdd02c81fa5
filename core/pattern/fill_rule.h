// Which rings of a compound shape are edges of the area that it fills.
#pragma once

#include <optional>

#include "core/pattern/path.h"

namespace ark {

enum class FillRule { NonZero, EvenOdd };

/// By the numbers of the paths.
struct FilledArea {
    std::size_t outline = 0;
    std::vector<std::size_t> holes;
};

/// A ring that is in none of them has the same on both its sides, and cannot be seen. Rings that
/// cross are taken each by itself.
std::vector<FilledArea> filledAreas(const std::vector<Path>& closed, FillRule rule, Budget& budget);

/// Closed paths that together cover the area, for what cannot have holes.
std::vector<Path> withoutHoles(const std::vector<Path>& closed, const FilledArea& area,
                               Budget& budget);

}  // namespace ark
