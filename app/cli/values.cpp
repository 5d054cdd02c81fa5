#include "app/cli/values.h"

#include <charconv>

#include "core/model/input_error.h"

namespace ark::app {

std::string withDecimalPoint(const std::string& option, std::string text) {
    const std::size_t first = text.find_first_not_of("+-");
    const std::size_t comma = text.find_first_not_of("0123456789", first);
    if (comma == std::string::npos || text[comma] != ',' ||
        text.find_first_not_of("0123456789", comma + 1) != std::string::npos) {
        return text;
    }
    const std::string thousands = text.substr(0, comma) + text.substr(comma + 1);
    text[comma] = '.';
    if (text.size() - comma == 4 && comma > first && comma - first <= 3 && text[first] != '0') {
        throw InputError(coded("option_comma_unclear", option, thousands, text));
    }
    return text;
}

Point parsePair(const std::string& option, const std::string& text, bool oneForBoth) {
    // Where one number will do, or an x separates the two, a comma is a decimal one.
    const std::size_t cross = text.find_first_of("xX");
    const std::size_t split = oneForBoth || cross != std::string::npos ? cross : text.find(',');
    const auto number = [&](const std::string& given) {
        const std::string digits = split == cross ? withDecimalPoint(option, given) : given;
        double value = 0;
        const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), value);
        if (read.ec != std::errc{} || read.ptr != digits.data() + digits.size() ||
            !std::isfinite(value) || (split == std::string::npos && !oneForBoth)) {
            throw InputError(oneForBoth ? coded("option_not_one_or_two_numbers", option, text)
                                        : coded("option_not_two_numbers", option, text));
        }
        return value;
    };
    return {number(text.substr(0, split)), number(text.substr(split + 1))};
}

std::vector<std::uint64_t> parseCounts(const std::string& option, const std::string& text) {
    std::string list = text;
    std::erase_if(list, [](char c) { return c == '[' || c == ']' || c == ' '; });
    list += ',';
    std::vector<std::uint64_t> counts;
    const char* const end = list.data() + list.size();
    for (const char* next = list.data(); next != end;) {
        const auto read = std::from_chars(next, end, counts.emplace_back());
        if (read.ec != std::errc{} || *read.ptr != ',') {
            throw InputError(coded("option_not_counts", option, text));
        }
        next = read.ptr + 1;
    }
    return counts;
}

}  // namespace ark::app
