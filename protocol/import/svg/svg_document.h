// An SVG file's tree, with line numbers, ids and the few styles that tell what a line is for.
#pragma once

#include "protocol/import/svg/svg_sheet.h"
#include "protocol/import/xml/xml_file.h"

namespace ark::protocol::svg {

using Node = pugi::xml_node;

/// Without a namespace prefix.
std::string_view tagOf(Node node);

using Declared = std::map<std::string, std::string, std::less<>>;

/// Values but the transform and links are folded; empty where nothing sets them.
struct Style {
    std::string display;
    std::string visibility;
    std::string fill;
    std::string stroke;
    std::string dashes;
    std::string transform;
    std::string colour;
    std::string opacity;
    std::string fillOpacity;
    std::string strokeOpacity;
    std::string origin;
    std::string originBox;
    std::string clip;
    std::string mask;
    std::string strokeWidth;
    std::string fillRule;
    std::string clipRule;
    std::string overflow;
    std::string filter;
    std::string startMarker;
    std::string midMarker;
    std::string endMarker;
    /// What CSS says of its shape or its place, such as "rx" or "rotate".
    Declared geometry;
    Declared variables;
};

class Document : public XmlFile {
public:
    /// Throws InputError.
    Document(std::string_view bytes, const std::string& encoding, Intake& intake);

    /// Empty if there is none.
    Node byId(std::string_view id) const;
    /// The one that a value such as "url(#clip)" names.
    Node byUrl(std::string_view value) const;
    /// From attributes, style sheets and the style attribute, by the cascade of CSS.
    Style styleOf(Node node, const Style& inherited, Budget& budget) const;

private:
    void index(Node node, std::size_t depth, Intake& intake);

    std::map<std::string_view, Node> ids_;
    Sheet sheet_;
};

}  // namespace ark::protocol::svg
