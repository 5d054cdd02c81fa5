// Enums that users choose from by name.
#pragma once

#include <fmt/format.h>

#include <algorithm>

#include "core/model/input_error.h"

namespace ark {

/// `names` are in the order of the enum. Throws InputError, listing them.
template <class Enum, class Names>
Enum parseChoice(std::string_view what, std::string_view name, const Names& names) {
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
        throw InputError(
            fmt::format("unknown {} \"{}\"; choose from {}", what, name, fmt::join(names, ", ")));
    }
    return static_cast<Enum>(found - names.begin());
}

}  // namespace ark
