#include "tools/arksim/grbl/words.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace ark::tools {
namespace {

/// Grbl's error numbers.
constexpr int expectedLetter = 1;
constexpr int badNumber = 2;
constexpr int negativeValue = 4;
constexpr int unsupported = 20;
constexpr int groupRepeated = 21;
constexpr int repeatedWord = 25;
constexpr int missingValue = 28;
constexpr int unusedWord = 36;

}  // namespace

std::string Words::bare(std::string_view line) {
    std::string kept;
    bool inComment = false;
    for (const char c : line.substr(0, line.find(';'))) {
        if (c == '(' || (c == ')' && inComment)) {
            inComment = c == '(';
        } else if (!inComment && c > ' ' && c != '/') {
            kept += static_cast<char>(std::toupper(c));
        }
    }
    return kept;
}

Words::Words(const std::string& line) {
    const char* const end = line.data() + line.size();
    for (const char* at = line.data(); at != end && syntaxError_ == 0;) {
        const char letter = *at++;
        at += at != end && *at == '+' ? 1 : 0;
        double number = 0;
        const auto read = std::from_chars(at, end, number, std::chars_format::fixed);
        if (letter < 'A' || letter > 'Z') {
            syntaxError_ = expectedLetter;
        } else if (read.ec != std::errc() || !std::isfinite(number)) {
            syntaxError_ = badNumber;
        } else if (letter != 'G' && letter != 'M' && words_.contains(letter)) {
            syntaxError_ = repeatedWord;
        }
        words_.emplace(letter, number);
        at = read.ptr;
    }
}

std::optional<double> Words::value(char letter) const {
    const auto word = words_.find(letter);
    return word == words_.end() ? std::nullopt : std::optional(word->second);
}

std::optional<int> Words::code(char letter, std::initializer_list<int> group) const {
    for (const int member : group) {
        if (count(letter, {member}) > 0) {
            return member;
        }
    }
    return std::nullopt;
}

int Words::count(char letter, std::initializer_list<int> group) const {
    const auto [first, last] = words_.equal_range(letter);
    return static_cast<int>(std::count_if(first, last, [&](const auto& word) {
        return std::ranges::any_of(group, [&](int member) { return member == word.second; });
    }));
}

bool Words::hasAxis() const {
    return value('X') || value('Y') || value('Z') || value('A');
}

int Words::error(bool rotary) const {
    if (syntaxError_ != 0) {
        return syntaxError_;
    }
    const std::string_view letters = rotary ? "GMXYZFPSNLTA" : "GMXYZFPSNLT";
    for (const auto& [letter, number] : words_) {
        if (letters.find(letter) == std::string_view::npos) {
            return unsupported;
        }
        if (number < 0 && std::string_view("FPSNT").find(letter) != std::string_view::npos) {
            return negativeValue;
        }
    }
    const std::initializer_list<int> groups[] = {
        {0, 1, 80}, {4, 10, 53, 92},          {17, 18, 19}, {20, 21}, {40},
        {49},       {54, 55, 56, 57, 58, 59}, {61},         {90, 91}, {93, 94}};
    std::size_t known = 0;
    for (const std::initializer_list<int> group : groups) {
        if (count('G', group) > 1) {
            return groupRepeated;
        }
        known += count('G', group);
    }
    if (known != words_.count('G')) {
        return unsupported;
    }
    const bool takesP = code('G', {4, 10}) || code('M', {62, 63, 64, 65});
    const bool takesL = code('G', {10}).has_value();
    if ((takesP && !value('P')) || (takesL && !value('L'))) {
        return missingValue;
    }
    return (value('P') && !takesP) || (value('L') && !takesL) ? unusedWord : 0;
}

}  // namespace ark::tools
