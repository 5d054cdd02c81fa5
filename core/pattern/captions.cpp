#include "core/pattern/captions.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <initializer_list>
#include <span>
#include <string>

namespace ark {
namespace {

using Words = std::initializer_list<std::string_view>;

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

/// Latin and Cyrillic letters in lower case, and the multiplication sign as x.
std::string lowered(std::string_view text) {
    std::string lower;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto next = static_cast<unsigned char>(i + 1 < text.size() ? text[i + 1] : 0);
        if (text[i] == '\xD0' && next >= 0x90 && next <= 0xAF) {
            lower += next < 0xA0 ? '\xD0' : '\xD1';
            lower += static_cast<char>(next < 0xA0 ? next + 0x20 : next - 0x20);
            ++i;
        } else if (text[i] == '\xC3' && next == 0x97) {
            lower += " x ";
            ++i;
        } else {
            lower += text[i] >= 'A' && text[i] <= 'Z' ? static_cast<char>(text[i] + 0x20) : text[i];
        }
    }
    return lower;
}

/// Words, numbers and inch marks.
std::vector<std::string> tokensOf(std::string_view text) {
    enum class Kind { Gap, Number, Word, Inches };
    const std::string lower = lowered(text);
    std::vector<std::string> tokens;
    Kind last = Kind::Gap;
    for (std::size_t i = 0; i < lower.size(); ++i) {
        const char c = lower[i];
        const bool point = (c == '.' || c == ',') && last == Kind::Number && isDigit(lower[i + 1]);
        const Kind kind = isDigit(c) || point                         ? Kind::Number
                          : (c >= 'a' && c <= 'z') || (c & 0x80) != 0 ? Kind::Word
                          : c == '"'                                  ? Kind::Inches
                                                                      : Kind::Gap;
        if (kind != Kind::Gap && kind != last) {
            tokens.emplace_back();
        }
        if (kind != Kind::Gap) {
            tokens.back() += point ? '.' : c;
        }
        last = kind;
    }
    return tokens;
}

bool isOneOf(std::string_view token, Words words) {
    return std::ranges::find(words, token) != words.end();
}

bool startsAs(std::string_view token, Words stems) {
    return std::ranges::any_of(stems,
                               [&](std::string_view stem) { return token.starts_with(stem); });
}

double numberOf(std::string_view token) {
    double number = 0;
    if (isDigit(token[0])) {
        std::from_chars(token.data(), token.data() + token.size(), number);
    }
    return number;
}

/// In millimetres; 0 for any other word.
double unitOf(std::string_view token) {
    return isOneOf(token, {"mm", "mmx", "мм"})                                       ? 1
           : isOneOf(token, {"cm", "cmx", "см"})                                     ? 10
           : isOneOf(token, {"\"", "”", "″", "in", "inx", "inch", "inches", "zoll"}) ? 25.4
                                                                                     : 0;
}

/// 0 unless it is a whole number, in figures or as a word.
int countOf(std::string_view token) {
    constexpr std::array<std::string_view, 8> words{"one",  "two", "three", "four",
                                                    "five", "six", "seven", "eight"};
    const auto* const word = std::ranges::find(words, token);
    const double number = word != words.end() ? word - words.begin() + 1 : numberOf(token);
    return number < 10'000 && token.find('.') == std::string_view::npos ? static_cast<int>(number)
                                                                        : 0;
}

bool isTimes(std::string_view token) {
    return isOneOf(token, {"x", "х"});
}

bool isPairs(std::string_view token) {
    return isOneOf(token, {"pair", "pairs", "paar", "пара", "пару", "пары", "пар"});
}

bool isPieces(std::string_view token) {
    return isOneOf(token, {"pc", "pcs", "pieces", "copies", "stück", "шт", "штуки", "штук", "дет",
                           "детали", "деталей"});
}

bool isCutting(std::string_view token) {
    return isOneOf(token, {"cut", "qty", "quantity", "couper", "zuschneiden", "кроить", "выкроить",
                           "вырезать", "количество", "кол"});
}

/// Reads the words after a count. False if they leave one copy as it is, as in "cut 1 of suede".
bool readAfterCount(std::span<const std::string> words, StatedCopies& stated) {
    bool matters = false;
    for (const std::string& word : words) {
        stated.pairs = stated.pairs || isPairs(word);
        stated.plain = stated.plain && (isPairs(word) || isPieces(word) || isTimes(word) ||
                                        isOneOf(word, {"times", "of", "from", "in", "leather",
                                                       "zuschneiden", "из", "кожи", "кожа"}));
        matters = matters || countOf(word) > 0 || isOneOf(word, {"each", "per"}) ||
                  startsAs(word, {"mirror", "revers", "flip", "opposit", "зеркал"});
    }
    return matters || stated.plain || stated.pairs || stated.count > 1;
}

}  // namespace

Caption readCaption(std::string_view text) {
    Caption caption;
    bool figures = false;
    bool words = false;
    std::vector<double> bare;  // numbers whose unit may follow, as in "5 x 5 cm"
    for (const std::string& token : tokensOf(text)) {
        if (isDigit(token[0])) {
            figures = true;
            bare.push_back(numberOf(token));
        } else if (const double unit = unitOf(token); unit > 0) {
            for (const double number : bare) {
                caption.lengths.push_back(number * unit);
            }
            bare.clear();
        } else if (!isOneOf(token, {"x", "х", "by", "square", "box", "квадрат"})) {
            bare.clear();
            words = true;
            caption.checksScale |=
                startsAs(token, {"test", "calibrat", "ruler", "kontroll", "prüf", "контрольн",
                                 "провер", "тест", "линейк"}) ||
                isOneOf(token, {"scale", "check", "control", "contrôle", "measure", "measures",
                                "échelle", "maßstab", "масштаб", "масштаба"});
            caption.ofTitleBlock |=
                isOneOf(token, {"scale", "sheet", "drawn", "checked", "approved", "date", "rev",
                                "revision", "title", "dwg", "drawing", "масштаб", "лист", "листов",
                                "разраб", "дата", "maßstab", "blatt", "datum"});
            caption.mayName |=
                !isOneOf(token, {"fold", "line", "here", "on", "cut", "grain", "stitch", "glue",
                                 "skive", "сгиб", "линия", "сгиба"});
        }
    }
    caption.onlyMeasures = figures && !words;
    caption.mayName = caption.mayName && !caption.checksScale;
    return caption;
}

std::optional<StatedCopies> readCopies(std::string_view text) {
    const std::vector<std::string> tokens = tokensOf(text);
    // An index before the first wraps round, and is beyond the last too.
    const auto at = [&](std::size_t i) {
        return i < tokens.size() ? std::string_view(tokens[i]) : " ";
    };
    const auto isMeasure = [&](std::size_t i) { return isDigit(at(i)[0]) || unitOf(at(i)) > 0; };
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const bool times = isTimes(at(i - 1));
        std::size_t first = times || at(i - 1) == "во" ? i - 1 : i;
        const bool saysCut = isCutting(at(first - 1));
        first -= saysCut ? 1 : 0;
        // "cut 2 in suede" is no length, unlike "2 x 5" and "cut 2 mm".
        const bool length =
            (unitOf(at(i + 1)) > 0 && !(saysCut && at(i + 1) == "in" && at(i + 2) != " ")) ||
            (times && isMeasure(i - 2)) || (isTimes(at(i + 1)) && isMeasure(i + 2));
        if (countOf(at(i)) == 0 || length ||
            !(saysCut || times || isTimes(at(i + 1)) || isPieces(at(i + 1)) ||
              isPairs(at(i + 1)))) {
            continue;
        }
        StatedCopies stated{.count = countOf(at(i)), .afterWords = first > 0, .saysCut = saysCut};
        if (readAfterCount(std::span(tokens).subspan(i + 1), stated)) {
            return stated;
        }
    }
    return std::nullopt;
}

bool saysOnFold(std::string_view text) {
    const std::vector<std::string> tokens = tokensOf(text);
    const auto has = [&](Words words) {
        return std::ranges::any_of(tokens, [&](const std::string& t) { return isOneOf(t, words); });
    };
    return (has({"cut", "place"}) && has({"on"}) && has({"fold"})) || has({"сгибом", "stoffbruch"});
}

}  // namespace ark
