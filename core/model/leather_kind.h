// The tannery's article and thickness: what a hide is, or what an order asks for.
#pragma once

#include <optional>
#include <string>

#include "core/model/input_error.h"

namespace ark {

/// Millimetres. Leather is sold by a range, such as 1.2 to 1.4.
struct Thickness {
    double low = 0;
    double high = 0;

    friend bool operator==(const Thickness&, const Thickness&) = default;
};

/// What is empty is unknown of a hide, and free in an order.
struct LeatherKind {
    std::string article;
    std::optional<Thickness> thickness = std::nullopt;

    friend bool operator==(const LeatherKind&, const LeatherKind&) = default;
};

/// Throws InputError.
void checkKind(const LeatherKind& kind);

/// Whether the hide is known to be of another article, or partly outside the range that is wanted.
bool contradicts(const LeatherKind& hide, const LeatherKind& wanted);

/// Whether the hide is known to be all that is wanted.
bool meets(const LeatherKind& hide, const LeatherKind& wanted);

/// Whether one hide could serve two orders.
bool mayBeOneLeather(const LeatherKind& a, const LeatherKind& b);

/// "1.2-1.4", or "1.3".
std::string describe(const Thickness& thickness);

/// The article and the thickness, as far as there are any.
Message describe(const LeatherKind& kind);

}  // namespace ark
