// DXF's own spellings: escapes and formatting in texts, and the binary form of groups.
#include <fmt/format.h>

#include <bit>
#include <boost/nowide/utf/convert.hpp>
#include <charconv>

#include "protocol/import/dxf/dxf_file.h"

namespace ark::protocol::dxf {
namespace {

using namespace std::string_view_literals;
constexpr std::string_view sentinel = "AutoCAD Binary DXF\r\n\x1A\0"sv;

constexpr std::size_t longestText = 2000;  // bytes of an MTEXT that are looked at

std::optional<char16_t> takeEscape(std::string_view& text) {
    unsigned code = 0;
    if (text.size() < 7 || !(text.starts_with("\\U+") || text.starts_with("\\u+")) ||
        std::from_chars(text.data() + 3, text.data() + 7, code, 16).ptr != text.data() + 7) {
        return std::nullopt;
    }
    text.remove_prefix(7);
    return static_cast<char16_t>(code);
}

std::string withoutFormatting(std::string_view text) {
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '{' || text[i] == '}') {
            continue;
        }
        if (text[i] != '\\' || i + 1 == text.size()) {
            plain += text[i];
            continue;
        }
        const char code = text[++i];
        if (code == 'P' || code == '~') {
            plain += code == 'P' ? '\n' : ' ';
        } else if ("ACcFfHQTWp"sv.find(code) != std::string_view::npos) {
            i = std::min(text.find(';', i), text.size());
        } else if ("LlOoKkS"sv.find(code) == std::string_view::npos) {
            plain += code;
        }
    }
    return plain;
}

enum class Binary { Text, Chunk, Real, Byte, Short, Long, Huge };

Binary binaryType(std::uint64_t code) {
    const auto within = [&](unsigned low, unsigned high) { return code >= low && code <= high; };
    if (within(10, 59) || within(110, 149) || within(210, 239) || within(460, 469) ||
        within(1010, 1059)) {
        return Binary::Real;
    }
    if (within(60, 79) || within(170, 179) || within(270, 289) || within(370, 389) ||
        within(400, 409) || within(1060, 1070)) {
        return Binary::Short;
    }
    if (within(90, 99) || within(420, 429) || within(440, 459) || code == 1071) {
        return Binary::Long;
    }
    if (within(310, 319) || code == 1004) {
        return Binary::Chunk;
    }
    return within(160, 169) ? Binary::Huge : within(290, 299) ? Binary::Byte : Binary::Text;
}

}  // namespace

bool isBinary(std::string_view bytes) {
    return bytes.starts_with(sentinel);
}

std::string binaryToText(std::string_view bytes) {
    bytes.remove_prefix(sentinel.size());
    std::string text;
    std::size_t line = 1;
    const auto take = [&](std::size_t size) {
        if (size > bytes.size()) {
            failAt(line, coded("drawing_binary_cut_short"));
        }
        const std::string_view taken = bytes.substr(0, size);
        bytes.remove_prefix(size);
        return taken;
    };
    const auto word = [&](std::size_t size) {
        const std::string_view taken = take(size);
        std::uint64_t value = 0;
        for (std::size_t i = size; i-- > 0;) {
            value = value << 8 | static_cast<unsigned char>(taken[i]);
        }
        return value;
    };
    const bool wideCodes = bytes.starts_with("\0\0"sv);  // since R13
    const auto out = std::back_inserter(text);
    for (; !text.ends_with("\n0\nEOF\n"); line += 2) {
        if (line > 4'000'000) {
            failAt(line, coded("drawing_binary_too_many_groups"));
        }
        std::uint64_t code = word(wideCodes ? 2 : 1);
        code = !wideCodes && code == 255 ? word(2) : code;
        fmt::format_to(out, "{}\n", code);
        switch (binaryType(code)) {
            case Binary::Text:
                for (const char c : take(bytes.find('\0'))) {
                    text += c == '\n' || c == '\r' ? ' ' : c;
                }
                take(1);
                break;
            case Binary::Chunk:
                take(word(1));
                break;
            case Binary::Real:
                fmt::format_to(out, "{}", std::bit_cast<double>(word(8)));
                break;
            case Binary::Byte:
                fmt::format_to(out, "{}", word(1));
                break;
            case Binary::Short:
                fmt::format_to(out, "{}", static_cast<std::int16_t>(word(2)));
                break;
            case Binary::Long:
                fmt::format_to(out, "{}", static_cast<std::int32_t>(word(4)));
                break;
            case Binary::Huge:
                fmt::format_to(out, "{}", word(8));
                break;
        }
        text += '\n';
    }
    return text;
}

std::string unescaped(std::string_view text) {
    std::string plain;
    while (!text.empty()) {
        std::u16string units;
        while (const std::optional<char16_t> unit = takeEscape(text)) {
            units += *unit;
        }
        if (units.empty()) {
            plain += text.front();
            text.remove_prefix(1);
        } else {
            plain +=
                boost::nowide::utf::convert_string<char>(units.data(), units.data() + units.size());
        }
    }
    return plain;
}

std::string wordsOf(const Entity& entity) {
    if (entity.type() != "MTEXT") {
        return unescaped(entity.text(1));
    }
    std::string text;
    for (const Group& group : entity.groups) {
        if (group.code == 3 && text.size() < longestText) {
            text += group.value;
        }
    }
    return withoutFormatting(unescaped(text.append(entity.text(1)).substr(0, longestText)));
}

}  // namespace ark::protocol::dxf
