// Names that people type, such as lots and colours, match whatever their case, their spaces and the
// way in which their letters are composed.
#pragma once

#include <string>
#include <string_view>

namespace ark {

/// Equal for names that match. It knows the Latin, Greek and Cyrillic letters of Europe; all else
/// is compared as it is written.
std::string nameKey(std::string_view name);

inline bool sameName(std::string_view a, std::string_view b) {
    return a == b || nameKey(a) == nameKey(b);
}

/// Whether two lots, or two colours, are both known and differ.
inline bool areAtOdds(std::string_view a, std::string_view b) {
    return !a.empty() && !b.empty() && !sameName(a, b);
}

}  // namespace ark
