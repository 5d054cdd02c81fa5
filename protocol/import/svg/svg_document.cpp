#include "protocol/import/svg/svg_document.h"

#include <fmt/core.h>

#include "protocol/import/text/code_page.h"
#include "protocol/import/text/words.h"
#include "protocol/text/encoding.h"

namespace ark::protocol::svg {
namespace {

constexpr std::ptrdiff_t mostMarkup = 2'000'000;  // tags and attributes
constexpr std::size_t none = std::string_view::npos;

std::string declaredEncoding(std::string_view text) {
    const std::string_view head = text.substr(0, std::min<std::size_t>(text.find("?>"), 100));
    const std::size_t open = head.find_first_of("\"'", head.find("encoding"));
    return open == none
               ? ""
               : std::string(head.substr(open + 1, head.find(head[open], open + 1) - open - 1));
}

void set(Style& style, std::string_view property, std::string_view value) {
    std::string* field = property == "display"            ? &style.display
                         : property == "visibility"       ? &style.visibility
                         : property == "fill"             ? &style.fill
                         : property == "stroke"           ? &style.stroke
                         : property == "stroke-dasharray" ? &style.dashes
                                                          : nullptr;
    if (field != nullptr && trimmed(value) != "inherit") {
        *field = folded(asName(value.substr(0, value.find('!'))));
    }
}

void declare(Style& style, std::string_view declarations, Budget& budget) {
    budget.steps(10 * declarations.size());
    for (const std::string_view declaration : split(declarations, ';')) {
        if (const std::size_t colon = declaration.find(':'); colon != none) {
            const std::string_view property = trimmed(declaration.substr(0, colon));
            set(style, property, declaration.substr(colon + 1));
            if (property == "transform") {
                style.transform = declaration.substr(colon + 1);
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
    : text_(decodeText(bytes)) {
    Warnings warnings;
    const std::string declared = declaredEncoding(text_);
    text_ = toUtf8(std::move(text_), encoding, declared, warnings);
    for (std::string& warning : warnings) {
        intake.warn(std::move(warning));
    }
    std::ptrdiff_t markup = 0;
    for (std::size_t i = 0; i < text_.size(); ++i) {
        if (text_[i] == '\n') {
            lineEnds_.push_back(static_cast<std::uint32_t>(i));
        } else if ((text_[i] == '<' || text_[i] == '=') && ++markup > mostMarkup) {
            failAt(lineEnds_.size() + 1,
                   fmt::format("more than {} tags and attributes", mostMarkup));
        }
    }
    intake.budget.steps(3 * text_.size());
    // pugixml expands no entities of a DOCTYPE and opens no other file.
    const pugi::xml_parse_result result =
        xml_.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!result) {
        const bool atEnd = result.offset + 2 >= std::ssize(text_);
        failAt(lineAt(result.offset),
               fmt::format("the XML is {}: {}", atEnd ? "cut short" : "broken",
                           folded(result.description())));
    }
    if (tagOf(root()) != "svg") {
        failAt(lineOf(root()), "expected an svg element, not " + inQuotes(root().name()));
    }
    index(root(), 0, intake.budget);
}

std::size_t Document::lineAt(std::ptrdiff_t offset) const {
    const auto at = static_cast<std::uint32_t>(std::max<std::ptrdiff_t>(offset, 0));
    return std::ranges::lower_bound(lineEnds_, at) - lineEnds_.begin() + 1;
}

void Document::index(Node node, std::size_t depth, Budget& budget) {
    budget.at(lineOf(node));
    budget.steps(100);
    if (depth > Budget::deepestNesting) {
        failAt(lineOf(node),
               fmt::format("elements are nested over {} deep", Budget::deepestNesting));
    }
    if (const pugi::xml_attribute id = node.attribute("id")) {
        budget.steps(300);
        ids_.emplace(id.value(), node);
    }
    for (const Node child : node) {
        if (child.type() == pugi::node_element) {
            index(child, depth + 1, budget);
        } else if (tagOf(node) == "style") {
            readSheet(child.value(), budget);
        }
    }
}

void Document::readSheet(std::string_view css, Budget& budget) {
    budget.steps(10 * css.size());
    std::string plain;
    while (!css.empty()) {
        const std::size_t open = std::min(css.find("/*"), css.size());
        plain += css.substr(0, open);
        const std::size_t close = css.find("*/", open + 2);
        css.remove_prefix(close == none ? css.size() : close + 2);
    }
    budget.steps(200 * std::ranges::count_if(plain, [](char c) { return c == ',' || c == '}'; }));
    for (const std::string_view rule : split(plain, '}')) {
        const std::size_t open = rule.find('{');
        for (const std::string_view selector :
             split(rule.substr(0, open == none ? 0 : open), ',')) {
            budget.steps(10 * (rule.size() - open));
            rules_[std::string(selector)].append(rule.substr(open + 1)).append(";");
        }
    }
}

Node Document::byId(std::string_view id) const {
    const auto found = ids_.find(id);
    return found == ids_.end() ? Node() : found->second;
}

Style Document::styleOf(Node node, Style inherited, Budget& budget) const {
    Style style = std::move(inherited);
    style.display.clear();
    style.transform = node.attribute("transform").value();
    for (const pugi::xml_attribute attribute : node.attributes()) {
        const std::string_view name = attribute.name();
        const std::string_view value = attribute.value();
        budget.steps(50 + 4 * name.size() + (name.ends_with("href") ? 1 : 10) * value.size());
        set(style, name, value);
    }
    const auto apply = [&](const std::string& selector) {
        budget.steps(50 + selector.size());
        if (const auto rule = rules_.find(selector); rule != rules_.end()) {
            declare(style, rule->second, budget);
        }
    };
    if (!rules_.empty()) {
        const std::string tag(tagOf(node));
        apply(tag);
        for (const std::string_view name : split(node.attribute("class").value(), ' ')) {
            apply("." + std::string(name));
            apply(tag + "." + std::string(name));
        }
        apply(std::string("#") + node.attribute("id").value());
    }
    declare(style, node.attribute("style").value(), budget);
    return style;
}

}  // namespace ark::protocol::svg
