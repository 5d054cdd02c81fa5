#include "protocol/text/encoding.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <boost/nowide/utf/convert.hpp>
#include <cerrno>
#include <cstdint>
#include <memory>

#include "core/model/input_error.h"

namespace ark::protocol {
namespace {

using namespace std::string_view_literals;
using Utf8 = boost::nowide::utf::utf_traits<char>;

struct ByteOrderMark {
    std::string_view bytes;
    const char* encoding;
};
/// That of UTF-32LE begins as that of UTF-16LE does, so it comes first.
constexpr std::array<ByteOrderMark, 5> byteOrderMarks{{{"\xEF\xBB\xBF", "UTF-8"},
                                                       {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                       {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                       {"\xFF\xFE", "UTF-16LE"},
                                                       {"\xFE\xFF", "UTF-16BE"}}};

const ByteOrderMark* byteOrderMarkOf(std::string_view bytes) {
    const auto* const mark = std::ranges::find_if(
        byteOrderMarks, [&](const ByteOrderMark& m) { return bytes.starts_with(m.bytes); });
    return mark == byteOrderMarks.end() ? nullptr : mark;
}

InputError notIn(const std::string& encoding, std::string_view text, std::size_t offset) {
    return InputError(placed(placeOfOffset(text, offset), coded("text_not_in_encoding", encoding)));
}

std::string converted(std::string_view bytes, const std::string& encoding) {
    // After a slash, iconv takes options that would drop letters.
    iconv_t handle = encoding.find('/') == std::string::npos && !encoding.empty()
                         ? iconv_open("UTF-8", encoding.c_str())
                         : nullptr;
    if (handle == nullptr || reinterpret_cast<std::intptr_t>(handle) == -1) {
        throw InputError(coded("text_encoding_unknown", printable(encoding)));
    }
    const std::unique_ptr<void, int (*)(iconv_t)> owner(handle, iconv_close);
    std::string text;
    char* in = const_cast<char*>(bytes.data());  // iconv only reads it
    std::array<char, 4096> buffer{};
    for (std::size_t inLeft = bytes.size(); inLeft > 0;) {
        char* out = buffer.data();
        std::size_t outLeft = buffer.size();
        const bool stuck =
            iconv(handle, &in, &inLeft, &out, &outLeft) == SIZE_MAX && errno != E2BIG;
        text.append(buffer.data(), out);
        if (stuck) {
            throw notIn(encoding, text, text.size());
        }
    }
    return text;
}

}  // namespace

bool hasByteOrderMark(std::string_view bytes) {
    return byteOrderMarkOf(bytes) != nullptr;
}

std::string decodeText(std::string_view bytes, const std::string& encoding) {
    const ByteOrderMark* const mark = byteOrderMarkOf(bytes);
    const std::string from = mark != nullptr ? mark->encoding : encoding;
    bytes.remove_prefix(mark != nullptr ? mark->bytes.size() : 0);
    std::string text = from == "UTF-8" ? std::string(bytes) : converted(bytes, from);
    if (const std::optional<std::size_t> at = firstInvalidUtf8(text)) {
        throw notIn(from, text, *at);
    }
    return text;
}

std::optional<std::size_t> firstInvalidUtf8(std::string_view text) {
    for (const char* at = text.begin(); at != text.end();) {
        const char* const start = at;
        if (!boost::nowide::utf::is_valid_codepoint(Utf8::decode(at, text.end()))) {
            return start - text.begin();
        }
    }
    return std::nullopt;
}

void appendUtf8(std::string& text, char32_t code) {
    Utf8::encode(code, std::back_inserter(text));
}

std::size_t characterCount(std::string_view utf8) {
    return std::ranges::count_if(utf8, Utf8::is_lead);
}

std::u16string toUtf16(std::string_view utf8) {
    return boost::nowide::utf::convert_string<char16_t>(utf8.begin(), utf8.end());
}

Message placeOfOffset(std::string_view text, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    const std::size_t lineStart = before.rfind('\n') + 1;
    return coded("text_place", std::ranges::count(before, '\n') + 1,
                 characterCount(before.substr(lineStart)) + 1);
}

std::string printable(std::string_view text) {
    std::string shown;
    for (const char* at = text.begin(); at != text.end();) {
        const char* next = at;
        const char32_t code = Utf8::decode(next, text.end());
        if (!boost::nowide::utf::is_valid_codepoint(code) || code < 0x20 ||
            (code >= 0x7F && code < 0xA0)) {
            shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(*at++));
        } else {
            shown.append(at, next);
            at = next;
        }
    }
    return shown;
}

}  // namespace ark::protocol
