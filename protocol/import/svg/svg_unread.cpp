#include "protocol/import/svg/svg_unread.h"

#include "protocol/import/text/words.h"

namespace ark::protocol::svg {
namespace {

bool holdsAny(Node parent, std::string_view tags, Budget& budget) {
    return !parent
                .find_node([&](Node node) {
                    budget.steps(30);
                    return isAmong(tagOf(node), tags);
                })
                .empty();
}

/// A blur, or a shadow under the shape itself, leaves it where it is.
bool movesShapes(Node filter, Budget& budget) {
    return holdsAny(filter, "feMorphology|feDisplacementMap|feTile|feImage", budget) ||
           (holdsAny(filter, "feOffset|feFlood", budget) &&
            !holdsAny(filter, "feMerge|feBlend|feComposite", budget));
}

}  // namespace

void askOfUnread(const Document& document, Node node, const Style& style, Intake& intake) {
    const auto askOf = [&](std::string_view feature) {
        intake.ask(Doubt::Unread, document.lineOf(node),
                   coded("svg_feature_unread", inQuotes(feature)));
    };
    if (!isAmong(style.mask, "|none")) {
        intake.ask(Doubt::Unread, document.lineOf(node), coded("import_masks_ignored"));
    }
    if (movesShapes(document.byUrl(style.filter), intake.budget)) {
        askOf("filter");
    }
    for (const auto& [name, value] : style.geometry) {
        if (isAmong(name, "rotate|scale|translate|zoom|offset-path|clip") &&
            !isAmong(folded(value), "none|auto|normal|initial")) {
            askOf(name);
        }
    }
    for (const Node child : node) {
        if (isAmong(tagOf(child), "set|animate|animateTransform|animateMotion")) {
            askOf(tagOf(child));
        }
    }
    if (const std::string_view link = linkOf(node);
        tagOf(node) == "image" && (link.starts_with("data:image/svg") || link.ends_with(".svg"))) {
        intake.ask(Doubt::Unread, document.lineOf(node),
                   coded("import_other_file", inQuotes(link)));
    }
    if (node == document.root() && document.mentions("<?xml-stylesheet")) {
        intake.ask(Doubt::Unread, 0, coded("svg_outside_style_sheet"));
    }
}

void askOfMarkers(const Document& document, Node node, const Style& style, bool inked,
                  Intake& intake) {
    if (!isAmong(tagOf(node), "path|line|polyline|polygon")) {
        return;
    }
    for (const std::string* const link : {&style.startMarker, &style.midMarker, &style.endMarker}) {
        const Node marker = document.byUrl(*link);
        if (tagOf(marker) != "marker") {
            continue;
        }
        if (!inked || link == &style.midMarker ||
            holdsAny(marker, "circle|ellipse", intake.budget)) {
            intake.ask(Doubt::Unread, document.lineOf(node), coded("svg_markers_unread"));
        }
        intake.skip("marker", coded("skipped_not_a_line"), document.lineOf(node));
    }
}

std::string_view linkOf(Node node) {
    std::string_view link;
    for (const pugi::xml_attribute attribute : node.attributes()) {
        link = std::string_view(attribute.name()).ends_with("href") ? attribute.value() : link;
    }
    return link;
}

}  // namespace ark::protocol::svg
