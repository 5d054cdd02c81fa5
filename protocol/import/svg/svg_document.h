// An SVG file's tree, with line numbers, ids and the few styles that tell what a line is for.
#pragma once

#include <pugixml.hpp>

#include "core/pattern/drawing.h"

namespace ark::protocol::svg {

using Node = pugi::xml_node;

/// Without a namespace prefix.
std::string_view tagOf(Node node);

/// Values are folded; empty where nothing sets them.
struct Style {
    std::string display;
    std::string visibility;
    std::string fill;
    std::string stroke;
    std::string dashes;
    std::string transform;
};

class Document {
public:
    /// Throws InputError.
    Document(std::string_view bytes, const std::string& encoding, Intake& intake);

    Node root() const { return xml_.document_element(); }
    std::size_t lineOf(Node node) const { return lineAt(node.offset_debug()); }
    /// Empty if there is none.
    Node byId(std::string_view id) const;
    /// From attributes, style sheet rules for a tag, class or id, and the style attribute.
    Style styleOf(Node node, Style inherited, Budget& budget) const;
    bool mentions(std::string_view words) const { return text_.find(words) != std::string::npos; }

private:
    std::size_t lineAt(std::ptrdiff_t offset) const;
    void index(Node node, std::size_t depth, Budget& budget);
    void readSheet(std::string_view css, Budget& budget);

    std::string text_;
    std::vector<std::uint32_t> lineEnds_;
    pugi::xml_document xml_;
    std::map<std::string_view, Node> ids_;
    std::map<std::string, std::string, std::less<>> rules_;
};

}  // namespace ark::protocol::svg
