#include "core/model/stroke_font.h"

#include <array>
#include <boost/nowide/utf/convert.hpp>

#include "core/geometry/box.h"
#include "core/model/input_error.h"

namespace ark {
namespace {

/// A point is two digits, x and y, and a comma lifts the pen. Capitals reach from y 1 to y 7.
struct FontGlyph {
    std::u32string_view characters;
    std::string_view points;
};

constexpr double capitalUnits = 6;
constexpr double letterSpacing = 2;
constexpr double wordSpacing = 4;

constexpr auto fontGlyphs = std::to_array<FontGlyph>({
    {U"0", "11 21 32 36 27 17 06 02 11"},
    {U"1", "05 27 21"},
    {U"2", "06 17 37 46 45 01 41"},
    {U"3", "07 47 25 35 44 42 31 11 02"},
    {U"4", "31 37 03 43"},
    {U"5", "47 07 05 35 44 42 31 11 02"},
    {U"6", "37 27 05 02 11 31 42 43 34 04"},
    {U"7", "07 47 11"},
    {U"8", "14 05 06 17 37 46 45 34 14 03 02 11 31 42 43 34"},
    {U"9", "11 21 43 46 37 17 06 05 14 44"},
    {U"AА", "01 04 27 44 41,03 43"},
    {U"BВ", "01 07 37 46 45 34 04,34 43 42 31 01"},
    {U"CС", "46 37 17 06 02 11 31 42"},
    {U"D", "01 07 27 45 43 21 01"},
    {U"EЕ", "47 07 01 41,04 34"},
    {U"F", "47 07 01,04 34"},
    {U"G", "46 37 17 06 02 11 31 42 44 24"},
    {U"HН", "01 07,04 44,47 41"},
    {U"I", "07 27,17 11,01 21"},
    {U"J", "37 32 21 11 02"},
    {U"KК", "01 07,47 14 04,14 41"},
    {U"L", "07 01 41"},
    {U"MМ", "01 07 23 47 41"},
    {U"N", "01 07 41 47"},
    {U"OО", "11 31 42 46 37 17 06 02 11"},
    {U"PР", "01 07 37 46 45 34 04"},
    {U"Q", "11 31 42 46 37 17 06 02 11,23 40"},
    {U"R", "01 07 37 46 45 34 04,24 41"},
    {U"S", "46 37 17 06 05 14 34 43 42 31 11 02"},
    {U"TТ", "07 47,27 21"},
    {U"U", "07 02 11 31 42 47"},
    {U"V", "07 21 47"},
    {U"W", "07 11 35 51 67"},
    {U"XХ", "01 47,07 41"},
    {U"Y", "07 24 47,24 21"},
    {U"Z", "07 47 01 41"},
    {U"Б", "47 07 01 31 42 43 34 04"},
    {U"Г", "47 07 01"},
    {U"Д", "00 01 51 50,11 27 47 41"},
    {U"Ё", "47 07 01 41,04 34,18 19,38 39"},
    {U"Ж", "07 34 01,37 31,67 34 61"},
    {U"З", "06 17 37 46 45 34 14,34 43 42 31 11 02"},
    {U"И", "07 01 47 41"},
    {U"Й", "07 01 47 41,19 28 39"},
    {U"Л", "01 12 17 47 41"},
    {U"П", "01 07 47 41"},
    {U"У", "07 23,47 23 11 01"},
    {U"Ф", "37 31,16 56 65 63 52 12 03 05 16"},
    {U"Ц", "07 01 51 50,47 41"},
    {U"Ч", "07 05 14 44,47 41"},
    {U"Ш", "07 01 61 67,37 31"},
    {U"Щ", "07 01 71 70,37 31,67 61"},
    {U"Ъ", "07 17 11 41 52 53 44 14"},
    {U"Ы", "07 01 21 32 33 24 04,57 51"},
    {U"Ь", "07 01 31 42 43 34 04"},
    {U"Э", "06 17 37 46 42 31 11 02,14 44"},
    {U"Ю", "07 01,04 24,31 51 62 66 57 37 26 22 31"},
    {U"Я", "41 47 17 06 05 14 44,24 01"},
    {U"-–—", "04 34"},
    {U"+", "04 44,26 22"},
    {U"=", "05 45,03 43"},
    {U"_", "00 40"},
    {U".", "01 02"},
    {U",", "12 11 00"},
    {U":", "02 03,05 06"},
    {U"/", "01 37"},
    {U"(", "27 05 03 21"},
    {U")", "07 25 23 01"},
    {U"#", "11 27,31 47,05 55,03 53"},
    {U"*", "26 22,05 43,03 45"},
    {U"×", "02 35,05 32"},
    {U"%", "01 47,07 17 16 06 07,32 42 41 31 32"},
    {U"'", "07 05"},
    {U"\"", "07 05,27 25"},
    {U"!", "07 03,02 01"},
    {U"?", "06 17 37 46 45 24 23,22 21"},
    {U"№", "01 07 31 37,54 74 76 56 54,52 72"},
    {U"½", "06 17 14,11 57,43 54 64 63 41 61"},
});

const FontGlyph& glyphFor(char32_t code) {
    const bool small = (code >= U'a' && code <= U'z') || (code >= U'а' && code <= U'я');
    const char32_t capital = small ? code - 0x20 : code == U'ё' ? U'Ё' : code;
    for (const FontGlyph& glyph : fontGlyphs) {
        if (glyph.characters.find(capital) != std::u32string_view::npos) {
            return glyph;
        }
    }
    throw InputError(coded("label_unknown_character",
                           boost::nowide::utf::convert_string<char>(&code, &code + 1),
                           static_cast<std::uint32_t>(code)));
}

}  // namespace

std::vector<std::vector<Point>> textLines(std::string_view text) {
    std::vector<std::vector<Point>> lines;
    Box extent;
    double left = 0;
    for (const char32_t code :
         boost::nowide::utf::convert_string<char32_t>(text.begin(), text.end())) {
        if (code == U' ') {
            left += wordSpacing;
            continue;
        }
        const std::string_view points = glyphFor(code).points;
        for (std::size_t i = 0; i < points.size(); i += 3) {
            if (i == 0 || points[i - 1] == ',') {
                lines.emplace_back();
            }
            lines.back().push_back(
                {left + (points[i] - '0'), static_cast<double>(points[i + 1] - '0')});
            extent.add(lines.back().back());
        }
        left = extent.high.x + letterSpacing;
    }
    for (std::vector<Point>& line : lines) {
        for (Point& p : line) {
            p = (p - extent.centre()) / capitalUnits;
        }
    }
    return lines;
}

}  // namespace ark
