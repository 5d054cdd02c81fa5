// What the texts of a drawing say about the lines near them.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace ark {

struct Caption {
    /// The lengths that it states with a unit, in millimetres.
    std::vector<double> lengths;
    /// It speaks of checking the scale: "test square".
    bool checksScale = false;
    /// It holds nothing but figures, units and the like: "10 x 10 cm".
    bool onlyMeasures = false;
    /// It has a word of a title block: "Drawn by".
    bool ofTitleBlock = false;
    /// It could be a part's name, unlike a measure or "fold".
    bool mayName = false;
};

/// The text is UTF-8.
Caption readCaption(std::string_view text);

/// What a text such as "cut 2", "x2" or "1 pair" says.
struct StatedCopies {
    int count = 1;
    bool pairs = false;
    /// Nothing follows that could change its sense, as "mirrored" or "slits" would.
    bool plain = true;
    /// Other words stand before it, such as a name.
    bool afterWords = false;
    bool saysCut = false;
};

std::optional<StatedCopies> readCopies(std::string_view text);
/// Whether it says "cut on the fold", as on half of a part.
bool saysOnFold(std::string_view text);
/// Whether a later line of a text must be kept, though it is no name.
inline bool bearsOnCopies(std::string_view text) {
    return readCopies(text) || saysOnFold(text);
}

}  // namespace ark
