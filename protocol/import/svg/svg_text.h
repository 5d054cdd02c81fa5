// The lines of an SVG's text element.
#pragma once

#include "protocol/import/svg/svg_document.h"

namespace ark::protocol::svg {

struct TextLines {
    /// Of the first, in user units.
    Point start;
    /// None is empty.
    std::vector<std::string> lines;
};

/// Illustrator begins a new span wherever it moves a letter, so one that is placed further along
/// the same line is joined to it. Any other span is a line of its own.
TextLines linesOf(Node text, Budget& budget);

}  // namespace ark::protocol::svg
