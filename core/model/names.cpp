#include "core/model/names.h"

#include <array>
#include <utility>

namespace ark {
namespace {

/// Each of the `plain` letters, followed by the mark, is the one at its place in `composed`.
struct Accent {
    char32_t mark;
    std::u32string_view plain;
    std::u32string_view composed;
};

constexpr std::array accents{
    Accent{U'\u0300', U"aeiouеи", U"àèìòùѐѝ"},
    Accent{U'\u0301', U"aeiouyclnrszαεηιουωгк", U"áéíóúýćĺńŕśźάέήίόύώѓќ"},
    Accent{U'\u0302', U"aeioucghjswy", U"âêîôûĉĝĥĵŝŵŷ"},
    Accent{U'\u0303', U"anoiu", U"ãñõĩũ"},
    Accent{U'\u0304', U"aeiouиу", U"āēīōūӣӯ"},
    Accent{U'\u0306', U"aegiouиужае", U"ăĕğĭŏŭйўӂӑӗ"},
    Accent{U'\u0307', U"cegz", U"ċėġż"},
    Accent{U'\u0308', U"aeiouyιυеіаәжзиоөэучы", U"äëïöüÿϊϋёїӓӛӝӟӥӧӫӭӱӵӹ"},
    Accent{U'\u030a', U"au", U"åů"},
    Accent{U'\u030b', U"ouу", U"őűӳ"},
    Accent{U'\u030c', U"cdelnrstz", U"čďěľňřšťž"},
    Accent{U'\u030f', U"ѵ", U"ѷ"},
    Accent{U'\u0326', U"st", U"șț"},
    Accent{U'\u0327', U"cgklnrst", U"çģķļņŗşţ"},
    Accent{U'\u0328', U"aeiu", U"ąęįų"},
};

/// Takes one character off the text. A byte that begins none stands for itself, beyond Unicode.
char32_t takeCharacter(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const std::size_t size = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1;
    char32_t code = size == 1 ? lead : lead & (0x7fU >> size);
    bool whole = size <= text.size() && (size > 1 || lead < 0x80);
    for (std::size_t i = 1; whole && i < size; ++i) {
        const auto next = static_cast<unsigned char>(text[i]);
        whole = (next & 0xc0U) == 0x80;
        code = code << 6U | (next & 0x3fU);
    }
    text.remove_prefix(whole ? size : 1);
    return whole ? code : 0x110000U + lead;
}

bool isBlank(char32_t c) {
    return c == U' ' || (c >= U'\t' && c <= U'\r') || c == 0xa0 || (c >= 0x2000 && c <= 0x200a) ||
           c == 0x202f;
}

char32_t smallLetter(char32_t c) {
    const auto within = [c](char32_t first, char32_t last) { return c >= first && c <= last; };
    if (within(U'A', U'Z') || (within(U'À', U'Þ') && c != U'×') || within(U'Α', U'Ϋ') ||
        within(U'А', U'Я')) {
        return c + 0x20;
    }
    if (within(U'Ѐ', U'Џ')) {
        return c + 0x50;
    }
    // In these runs, each capital is followed by its small letter.
    if (within(U'Ā', U'į') || within(U'Ĳ', U'ķ') || within(U'Ŋ', U'ŷ') || within(U'Ș', U'ț') ||
        within(U'Ѡ', U'ҁ') || within(U'Ҋ', U'ҿ') || within(U'Ӑ', U'ԯ')) {
        return c | 1U;
    }
    if (within(U'Ĺ', U'ň') || within(U'Ź', U'ž') || within(U'Ӂ', U'ӎ')) {
        return c + c % 2;
    }
    constexpr std::u32string_view others = U"ŸΆΈΉΊΌΎΏς";
    constexpr std::u32string_view theirSmall = U"ÿάέήίόύώσ";
    const std::size_t place = others.find(c);
    return place == std::u32string_view::npos ? c : theirSmall[place];
}

/// In three bytes, unless it is ASCII. A key is never shown.
void appendToKey(std::string& key, char32_t c) {
    if (c < 0x80) {
        key += static_cast<char>(c);
        return;
    }
    for (const unsigned shift : {14U, 7U, 0U}) {
        key += static_cast<char>(0x80U | (c >> shift & 0x7fU));
    }
}

}  // namespace

std::string nameKey(std::string_view name) {
    std::string key;
    for (bool afterBlank = false; !name.empty();) {
        const char32_t letter = smallLetter(takeCharacter(name));
        if (isBlank(letter)) {
            afterBlank = true;
            continue;
        }
        if (std::exchange(afterBlank, false) && !key.empty()) {
            key += ' ';
        }
        char32_t mark = 0;
        char32_t plain = letter;
        for (std::size_t i = 0; letter >= 0x80 && i < accents.size(); ++i) {
            if (const std::size_t place = accents.at(i).composed.find(letter);
                place != std::u32string_view::npos) {
                plain = accents.at(i).plain[place];
                mark = accents.at(i).mark;
            }
        }
        appendToKey(key, plain);
        if (mark != 0) {
            appendToKey(key, mark);
        }
    }
    return key;
}

}  // namespace ark
