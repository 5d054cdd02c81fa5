// What was understood of a pattern file, in colours by role over all its lines in grey.
#pragma once

#include <array>
#include <string>

#include "core/geometry/polygon.h"
#include "core/message/message.h"

namespace ark::protocol {

/// In the sequence in which they are painted.
enum class Ink { Skipped, Hide, Outline, Zone, Defect, Hole, Line, Grain, Slit, Notch, Drill };

struct InkStyle {
    std::string_view name;
    std::string_view colour;
    /// The opacity of its fill; 0 for a line.
    double fill = 0;
};
/// In the order of the enum.
constexpr std::array<InkStyle, 11> inkStyles{{{"skipped", "#a0a0a0"},
                                              {"hide", "#8a5a1e", 0.15},
                                              {"outline", "#0b4478", 0.15},
                                              {"zone", "#b8860b", 0.25},
                                              {"defect", "#1a120c", 0.6},
                                              {"hole", "#d3281c", 0.3},
                                              {"drawn", "#0a8f5f"},
                                              {"grain", "#00a0c8"},
                                              {"slit", "#a3218c"},
                                              {"notch", "#f07800"},
                                              {"drill", "#5b2bd6"}}};

struct PatternPreview {
    struct Line {
        Ink ink = Ink::Skipped;
        /// In millimetres; one for a point. A closed line repeats its first.
        std::vector<Point> points;
    };
    struct Name {
        Point at;
        std::string text;
    };

    std::vector<Line> lines;
    std::vector<Name> names;
    /// Each has its number as its text.
    std::vector<Name> questions;

    Box bounds() const;
};

/// At true scale, with a key to the colours.
std::string previewToSvg(const PatternPreview& preview, std::string_view title,
                         Language language = Language::English);

}  // namespace ark::protocol
