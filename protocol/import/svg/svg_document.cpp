#include "protocol/import/svg/svg_document.h"

#include "protocol/import/text/words.h"

namespace ark::protocol::svg {
namespace {

constexpr std::size_t none = std::string_view::npos;
constexpr std::size_t mostVariables = 200;

struct Property {
    std::string_view name;
    std::string Style::*value;
    bool inherited;
    /// Else it is folded.
    bool asWritten = false;
};
constexpr std::array<Property, 22> properties{{
    {"display", &Style::display, false},
    {"visibility", &Style::visibility, true},
    {"fill", &Style::fill, true},
    {"stroke", &Style::stroke, true},
    {"stroke-dasharray", &Style::dashes, true},
    {"color", &Style::colour, true},
    {"opacity", &Style::opacity, false},
    {"fill-opacity", &Style::fillOpacity, true},
    {"stroke-opacity", &Style::strokeOpacity, true},
    {"transform", &Style::transform, false, true},
    {"transform-origin", &Style::origin, false},
    {"transform-box", &Style::originBox, false},
    {"clip-path", &Style::clip, false, true},
    {"mask", &Style::mask, false},
    {"stroke-width", &Style::strokeWidth, true},
    {"fill-rule", &Style::fillRule, true},
    {"clip-rule", &Style::clipRule, true},
    {"overflow", &Style::overflow, false},
    {"filter", &Style::filter, false, true},
    {"marker-start", &Style::startMarker, true, true},
    {"marker-mid", &Style::midMarker, true, true},
    {"marker-end", &Style::endMarker, true, true},
}};

void set(Style& style, const Style& parent, std::string_view name, std::string_view value) {
    value = trimmed(value);
    if (value.starts_with("var(")) {
        const std::string_view inside = value.substr(4, value.rfind(')') - 4);
        const auto variable = style.variables.find(trimmed(inside.substr(0, inside.find(','))));
        value = variable != style.variables.end() ? variable->second
                : inside.find(',') != none        ? trimmed(inside.substr(inside.find(',') + 1))
                                                  : "inherit";
    }
    if (name.starts_with("--") && style.variables.size() < mostVariables) {
        style.variables[asName(name)] = asName(value);
    } else if (const auto* const known = std::ranges::find(properties, name, &Property::name);
               known != properties.end()) {
        style.*known->value = value == "inherit" ? parent.*known->value
                              : known->asWritten ? std::string(value)
                                                 : folded(asName(value));
    }
}

void declare(Style& style, const Style& parent, std::string_view declarations, bool important,
             Budget& budget) {
    budget.steps((important ? 1 : 10) * declarations.size());
    if (important && declarations.find('!') == none) {
        return;
    }
    const std::string plain = uncommented(declarations);
    for (const std::string_view declaration : split(plain, ';')) {
        const std::size_t colon = declaration.find(':');
        const std::size_t mark = declaration.find('!', colon);
        if (colon != none && (mark != none) == important) {
            const std::string_view name = trimmed(declaration.substr(0, colon));
            const std::string key = name.starts_with("--") ? std::string(name) : folded(name);
            const std::string_view value = trimmed(declaration.substr(colon + 1, mark - colon - 1));
            if (key == "marker") {
                style.startMarker = style.midMarker = style.endMarker = asName(value);
            } else if (isAmong(key,
                               "x|y|width|height|cx|cy|r|rx|ry|d|rotate|scale|translate|zoom|"
                               "offset-path|clip")) {
                style.geometry[key] = value;
            } else {
                set(style, parent, key, value);
            }
        }
    }
}

}  // namespace

std::string_view tagOf(Node node) {
    const std::string_view name = node.name();
    return name.starts_with("svg:") || name.starts_with("ns0:") ? name.substr(4) : name;
}

Document::Document(std::string_view bytes, const std::string& encoding, Intake& intake)
    : XmlFile(bytes, encoding, intake) {
    if (tagOf(root()) != "svg") {
        failAt(lineOf(root()), coded("svg_wrong_root", inQuotes(root().name())));
    }
    index(root(), 0, intake);
}

void Document::index(Node node, std::size_t depth, Intake& intake) {
    Budget& budget = intake.budget;
    budget.at(lineOf(node));
    budget.steps(100);
    if (depth > Budget::deepestNesting) {
        failAt(lineOf(node), coded("svg_elements_too_deep", Budget::deepestNesting));
    }
    if (const pugi::xml_attribute id = node.attribute("id")) {
        budget.steps(300);
        ids_.emplace(id.value(), node);
    }
    for (const Node child : node) {
        if (child.type() == pugi::node_element) {
            index(child, depth + 1, intake);
        } else if (tagOf(node) == "style") {
            sheet_.read(child.value(), intake);
        }
    }
}

Node Document::byId(std::string_view id) const {
    const auto found = ids_.find(id);
    return found == ids_.end() ? Node() : found->second;
}

Node Document::byUrl(std::string_view value) const {
    value.remove_prefix(std::min(value.find('#'), value.size()));
    return value.empty() ? Node() : byId(value.substr(1, value.find_first_of(")\"' ") - 1));
}

Style Document::styleOf(Node node, const Style& inherited, Budget& budget) const {
    budget.steps(100 * inherited.variables.size() + inherited.transform.size() +
                 inherited.clip.size());
    for (const std::string& link :
         {inherited.filter, inherited.startMarker, inherited.midMarker, inherited.endMarker}) {
        budget.steps(link.size());
    }
    for (const auto& [name, value] : inherited.geometry) {
        budget.steps(value.size());
    }
    Style style = inherited;
    style.geometry.clear();
    for (const Property& property : properties) {
        if (!property.inherited) {
            (style.*property.value).clear();
        }
    }
    for (const pugi::xml_attribute attribute : node.attributes()) {
        const std::string_view name = attribute.name();
        const std::string_view value = attribute.value();
        budget.steps(50 + 4 * name.size() + (name.ends_with("href") ? 1 : 10) * value.size());
        set(style, inherited, name, value);
    }
    std::vector<std::string_view> blocks = sheet_.blocksFor(node, budget);
    blocks.emplace_back(node.attribute("style").value());
    for (const bool important : {false, true}) {
        for (const std::string_view block : blocks) {
            declare(style, inherited, block, important, budget);
        }
    }
    return style;
}

}  // namespace ark::protocol::svg
