// How an SVG style looks on the page.
#pragma once

#include "protocol/import/roles/canvas.h"
#include "protocol/import/svg/svg_document.h"

namespace ark::protocol::svg {

/// With all that is in the element.
bool isHidden(const Style& style);
bool isOpaque(const Style& style);

/// Says how the shape is painted. One whose style names neither a stroke nor a fill is taken as a
/// line, since programs write cut paths so.
void paint(const Style& style, PaintedShape& shape);

}  // namespace ark::protocol::svg
