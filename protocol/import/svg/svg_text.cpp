#include "protocol/import/svg/svg_text.h"

#include <algorithm>

#include "protocol/import/text/words.h"

namespace ark::protocol::svg {
namespace {

std::optional<double> firstNumberOf(Node node, const char* name) {
    std::string_view text = trimmed(node.attribute(name).value());
    return takeNumber(text);
}

void addSpans(Node parent, Point& pen, TextLines& text, Budget& budget) {
    budget.steps(500 + 10 * std::distance(parent.attributes_begin(), parent.attributes_end()));
    const Point next{
        firstNumberOf(parent, "x").value_or(pen.x),
        firstNumberOf(parent, "y").value_or(pen.y) + firstNumberOf(parent, "dy").value_or(0)};
    const bool goesOn = std::abs(next.y - pen.y) < 1e-3 && next.x > pen.x;
    if (!goesOn && !trimmed(text.lines.back()).empty()) {
        text.lines.emplace_back();
    }
    pen = next;
    for (const Node child : parent) {
        budget.steps(20 + std::string_view(child.value()).size());
        if (isAmong(tagOf(child), "tspan|a")) {
            addSpans(child, pen, text, budget);
        } else if (child.type() != pugi::node_element) {
            text.start =
                text.lines.size() == 1 && trimmed(text.lines[0]).empty() ? pen : text.start;
            text.lines.back() += child.value();
        }
    }
}

}  // namespace

TextLines linesOf(Node text, Budget& budget) {
    TextLines found{{}, {""}};
    Point pen;
    addSpans(text, pen, found, budget);
    std::ranges::transform(found.lines, found.lines.begin(), asName);
    std::erase(found.lines, "");
    return found;
}

}  // namespace ark::protocol::svg
