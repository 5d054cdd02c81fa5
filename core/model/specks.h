// Defects so small that they may be dust, or the camera's noise.
#pragma once

#include "core/model/hide.h"

namespace ark {

/// Millimetres across, below which a defect counts as a speck.
constexpr double speckSize = 5;
/// Fewer are not worth a word.
constexpr std::size_t manySpecks = 20;

/// Takes out the defects that are less than `size` across, and returns how many they were.
inline std::size_t dropSpecks(HideScan& scan, double size) {
    return std::erase_if(scan.defects, [size](const Ring& defect) {
        const Box box = bounds(defect);
        return !defect.empty() && distance(box.low, box.high) < size;
    });
}

}  // namespace ark
