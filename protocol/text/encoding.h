// Text files as editors save them, and users' text made safe to show.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/message/message.h"

namespace ark::protocol {

bool hasByteOrderMark(std::string_view bytes);
/// The one place where bytes become text. They are read in the encoding that their byte-order mark
/// names, or else in this one, by iconv's name for it. Throws InputError, with the place.
std::string decodeText(std::string_view bytes, const std::string& encoding = "UTF-8");

/// Where the first byte that is not UTF-8 stands.
std::optional<std::size_t> firstInvalidUtf8(std::string_view text);
void appendUtf8(std::string& text, char32_t code);
std::size_t characterCount(std::string_view utf8);
std::u16string toUtf16(std::string_view utf8);

/// "line 3, column 14".
Message placeOfOffset(std::string_view text, std::size_t offset);

/// For logs and terminals: control characters and broken UTF-8 become \xNN.
std::string printable(std::string_view text);

}  // namespace ark::protocol
