// What changes an SVG's picture and is not read. Each is asked about.
#pragma once

#include "protocol/import/svg/svg_document.h"

namespace ark::protocol::svg {

/// Of an element that is shown.
void askOfUnread(const Document& document, Node node, const Style& style, Intake& intake);

/// Of a line with markers. Those at the ends of a painted line are arrowheads, unless they are
/// round.
void askOfMarkers(const Document& document, Node node, const Style& style, bool inked,
                  Intake& intake);

/// Where it links to.
std::string_view linkOf(Node node);

}  // namespace ark::protocol::svg
