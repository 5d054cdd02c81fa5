#include "protocol/import/svg/svg_paint.h"

#include "protocol/import/roles/colour.h"
#include "protocol/import/text/words.h"

namespace ark::protocol::svg {
namespace {

bool isZero(std::string_view opacity) {
    return takeNumber(opacity).value_or(1) <= 0;
}

bool isFull(std::string_view opacity) {
    const double share = takeNumber(opacity).value_or(1);
    return share >= (opacity.starts_with('%') ? 100 : 1);
}

/// Empty if nothing sets it. A gradient or a pattern stays as it is written.
std::string colourOf(const std::string& value, const std::string& opacity, const Style& style) {
    if (isZero(opacity)) {
        return "none";
    }
    return value == "currentcolor" ? parseColour(style.colour).value_or("#000000")
                                   : parseColour(value).value_or(value);
}

/// Dashes with no gaps between them make a solid line.
bool hasGaps(std::string_view dashes) {
    std::vector<double> lengths;
    while (true) {
        dashes.remove_prefix(std::min(dashes.find_first_of("0123456789."), dashes.size()));
        const std::optional<double> length = takeNumber(dashes);
        if (!length) {
            break;
        }
        lengths.push_back(*length);
    }
    // An odd number of lengths is repeated, so each is a gap in turn.
    for (std::size_t i = 0; i < lengths.size(); ++i) {
        if (lengths[i] > 0 && (i % 2 == 1 || lengths.size() % 2 == 1)) {
            return true;
        }
    }
    return false;
}

}  // namespace

bool isHidden(const Style& style) {
    return style.display == "none" || isZero(style.opacity);
}

bool isOpaque(const Style& style) {
    return isFull(style.opacity);
}

void paint(const Style& style, PaintedShape& shape) {
    const std::string stroke =
        isZero(style.strokeWidth) ? "none" : colourOf(style.stroke, style.strokeOpacity, style);
    const std::string fill = colourOf(style.fill, style.fillOpacity, style);
    const bool lined = !isAmong(stroke, "|none");
    Look& look = shape.appearance.look;
    look.colour = lined ? stroke : "";
    look.fill = fill == "none" ? "" : fill.empty() && stroke == "none" ? "#000000" : fill;
    look.stroked = lined || look.fill.empty();
    look.dashed = look.stroked && hasGaps(style.dashes);
    shape.shown = !isAmong(style.visibility, "hidden|collapse");
    shape.inked = lined || fill != "none";
    shape.opaque = look.fill.starts_with('#') && isFull(style.fillOpacity);
    shape.unstyled = fill.empty() && stroke.empty() && style.dashes.empty();
    shape.rule = style.fillRule == "evenodd" ? FillRule::EvenOdd : FillRule::NonZero;
}

}  // namespace ark::protocol::svg
