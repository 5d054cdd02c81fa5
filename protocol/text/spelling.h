// "Did you mean": finds the word that a mistyped one was meant to be.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace ark::protocol {

/// Case and separators are ignored; one slip is allowed in a short word, two in a long one.
std::optional<std::string_view> likelyMeant(std::string_view typed,
                                            std::span<const std::string_view> known);

}  // namespace ark::protocol
