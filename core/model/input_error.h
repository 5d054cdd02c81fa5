// How bad input is reported at the border.
#pragma once

#include "core/message/error.h"

namespace ark {

/// Runs `read` with a list of its own, and puts `place` (a file, a part) before its errors and
/// warnings.
template <class Read>
auto within(const Message& place, Messages& warnings, Read&& read) {
    Messages own;
    try {
        auto result = read(own);
        for (const Message& warning : own) {
            warnings.push_back(placed(place, warning));
        }
        return result;
    } catch (const InputError& error) {
        throw InputError(placed(place, error.message()));
    }
}

}  // namespace ark
