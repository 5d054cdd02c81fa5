#include "protocol/import/svg/svg_sheet.h"

#include "protocol/import/svg/svg_document.h"
#include "protocol/import/text/words.h"

namespace ark::protocol::svg {
namespace {

constexpr std::size_t mostSteps = 32;
constexpr std::string_view spaces = " \t\n\r";

using Test = Sheet::Test;
using Step = Sheet::Step;

std::string takeName(std::string_view& text) {
    std::string name;
    for (; !text.empty() &&
           std::string_view(" \t\n\r.#[]:>+~*()=^$|").find(text[0]) == std::string_view::npos;
         text.remove_prefix(1)) {
        text.remove_prefix(text[0] == '\\' && text.size() > 1 ? 1 : 0);
        name += text[0];
    }
    return name;
}

/// What stands before the closing sign.
std::string_view takeUntil(std::string_view& text, char close) {
    const std::string_view inside = text.substr(0, text.find(close));
    text.remove_prefix(std::min(inside.size() + 1, text.size()));
    return trimmed(inside);
}

/// Nothing for a test that is not known.
std::optional<Test> takeTest(std::string_view& text, bool mayNegate) {
    Test test{std::string_view(".#[:*").find(text[0]) == std::string_view::npos ? 't' : text[0]};
    text.remove_prefix(test.kind == 't' ? 0 : 1);
    if (test.kind == '[') {
        const std::string_view inside = takeUntil(text, ']');
        const std::size_t equals = inside.find('=');
        const std::size_t end = std::min(inside.find_first_of("~^$*=", 1), inside.size());
        test.name = trimmed(inside.substr(0, end));
        std::erase(test.name, '\\');
        std::ranges::replace(test.name, '|', ':');
        if (equals != std::string_view::npos && end < inside.size()) {
            test.relation = inside[end];
            test.value = trimmed(inside.substr(equals + 1));
            std::erase_if(test.value, [](char c) { return c == '"' || c == '\''; });
        }
        return test;
    }
    test.name = takeName(text);
    if (test.kind == ':' && text.starts_with('(')) {
        text.remove_prefix(1);
        std::string_view inside = takeUntil(text, ')');
        if (test.name == "not" && mayNegate && !inside.empty()) {
            std::optional<Test> inner = takeTest(inside, false);
            if (inner) {
                inner->negated = true;
            }
            return inside.empty() ? inner : std::nullopt;
        }
        test.value = inside;
        return isAmong(test.name, "nth-child|nth-of-type") && parseNumber(inside)
                   ? std::optional(test)
                   : std::nullopt;
    }
    const bool known =
        test.kind == ':'
            ? isAmong(test.name,
                      "root|first-child|last-child|first-of-type|last-of-type|hover|focus|active")
            : test.kind == '*' || !test.name.empty();
    return known ? std::optional(test) : std::nullopt;
}

/// Empty for a selector that is not understood.
std::vector<Step> parseSelector(std::string_view text) {
    std::vector<Step> steps(1);
    while (!text.empty()) {
        if (const std::size_t gap = std::min(text.find_first_not_of(" \t\n\r>+~"), text.size());
            gap > 0) {
            const std::string_view sign = trimmed(text.substr(0, gap));
            steps.push_back({sign.empty() ? ' ' : sign[0]});
            text.remove_prefix(gap);
        } else if (std::optional<Test> test = takeTest(text, true)) {
            steps.back().tests.push_back(std::move(*test));
        } else {
            return {};
        }
    }
    const bool whole =
        std::ranges::none_of(steps, [](const Step& step) { return step.tests.empty(); });
    return whole && steps.size() <= mostSteps ? steps : std::vector<Step>();
}

std::vector<std::string_view> wordsIn(std::string_view list) {
    std::vector<std::string_view> words;
    for (std::size_t start = 0;
         (start = list.find_first_not_of(spaces, start)) != std::string_view::npos;) {
        words.push_back(list.substr(start, list.find_first_of(spaces, start) - start));
        start += words.back().size();
    }
    return words;
}

Node sibling(Node node, bool later, Budget& budget) {
    do {
        budget.steps(3);
        node = later ? node.next_sibling() : node.previous_sibling();
    } while (!node.empty() && node.type() != pugi::node_element);
    return node;
}

bool isInPlace(const Test& test, Node node, Budget& budget) {
    if (test.name == "root") {
        return node.parent().type() == pugi::node_document;
    }
    const bool last = test.name.starts_with("last");
    if (!last && !test.name.starts_with("first") && !test.name.starts_with("nth")) {
        return false;
    }
    const double wanted = parseNumber(test.value).value_or(1);
    double place = 1;
    for (Node other = sibling(node, last, budget); !other.empty() && place <= wanted;
         other = sibling(other, last, budget)) {
        place += test.name.ends_with("child") || tagOf(other) == tagOf(node) ? 1 : 0;
    }
    return place == wanted;
}

bool holds(const Test& test, Node node, Budget& budget) {
    budget.steps(20 + 5 * std::distance(node.attributes_begin(), node.attributes_end()));
    if (test.kind == 't' || test.kind == '*') {
        return test.kind == '*' || tagOf(node) == test.name;
    }
    if (test.kind == ':') {
        return isInPlace(test, node, budget);
    }
    const pugi::xml_attribute attribute = node.attribute(test.kind == '#'   ? "id"
                                                         : test.kind == '.' ? "class"
                                                                            : test.name.c_str());
    const std::string_view value = attribute.value();
    const std::string& wanted = test.kind == '[' ? test.value : test.name;
    budget.steps(value.size() * (3 + wanted.size() / 8));
    switch (test.kind == '#' ? '=' : test.kind == '.' ? '~' : test.relation) {
        case '=':
            return value == wanted;
        case '~':
            return std::ranges::count(wordsIn(value), wanted) > 0;
        case '^':
            return value.starts_with(wanted);
        case '$':
            return value.ends_with(wanted);
        case '*':
            return value.find(wanted) != std::string_view::npos;
        default:
            return !attribute.empty();
    }
}

bool matches(const std::vector<Step>& steps, std::size_t last, Node node, Budget& budget) {
    const Step& step = steps[last];
    if (!std::ranges::all_of(step.tests,
                             [&](const Test& t) { return holds(t, node, budget) != t.negated; })) {
        return false;
    }
    const bool upward = step.combinator == ' ' || step.combinator == '>';
    while (last > 0) {
        node = upward ? node.parent() : sibling(node, false, budget);
        if (node.type() != pugi::node_element) {
            return false;
        }
        if (const bool found = matches(steps, last - 1, node, budget);
            found || step.combinator == '>' || step.combinator == '+') {
            return found;
        }
    }
    return true;
}

/// The inside of the block whose opening brace has been taken.
std::string_view takeBlock(std::string_view& css) {
    std::size_t end = 0;
    for (int depth = 1; end < css.size(); ++end) {
        depth += css[end] == '{' ? 1 : css[end] == '}' ? -1 : 0;
        if (depth == 0) {
            break;
        }
    }
    const std::string_view block = css.substr(0, end);
    css.remove_prefix(std::min(end + 1, css.size()));
    return block;
}

bool mentionsAny(std::string_view css, std::string_view words) {
    return std::ranges::any_of(split(words, '|'), [&](std::string_view word) {
        return css.find(word) != std::string_view::npos;
    });
}

}  // namespace

std::string uncommented(std::string_view css) {
    std::string plain;
    while (!css.empty()) {
        const std::size_t open = std::min(css.find("/*"), css.size());
        plain += css.substr(0, open);
        const std::size_t close = css.find("*/", open + 2);
        css.remove_prefix(close == std::string_view::npos ? css.size() : close + 2);
    }
    return plain;
}

void Sheet::read(std::string_view css, Intake& intake) {
    intake.budget.steps(10 * css.size());
    const std::string plain = uncommented(css);
    for (std::string_view rest = plain; rest.find('{') != std::string_view::npos;) {
        std::string_view head = takeUntil(rest, '{');
        if (head.find("@import") != std::string_view::npos && !mentionsAny(head, "font")) {
            intake.ask(Doubt::Unread, 0, coded("svg_outside_style_sheet"));
        }
        // After a statement, or the end of a block of rules.
        head = trimmed(head.substr(head.find_last_of(";}") + 1));
        const bool applies =
            head.starts_with("@layer") ||
            (head.starts_with("@media") &&
             isAmong(folded(head.substr(6)),
                     "all|screen|only screen|screen, print|screen,print|print, screen"));
        if (!applies) {
            const std::string_view block = takeBlock(rest);
            if (!head.starts_with('@')) {
                addRule(head, block, intake);
            }
        }
    }
}

void Sheet::addRule(std::string_view selectors, std::string_view block, Intake& intake) {
    blocks_.emplace_back(block);
    for (const std::string_view selector : split(selectors, ',')) {
        intake.budget.steps(500 + 50 * selector.size());
        Rule rule{parseSelector(selector), 0, blocks_.size() - 1};
        if (rule.steps.empty()) {
            intake.budget.steps(10 * block.size());
            if (mentionsAny(block,
                            "display|visibility|opacity|fill|stroke|transform|clip|mask|--") &&
                !mentionsAny(selector, ":hover|:focus|:active|::")) {
                intake.ask(Doubt::Unread, 0, coded("svg_selector_unread", inQuotes(selector)));
            }
            continue;
        }
        std::string key = "*";
        for (const Step& step : rule.steps) {
            for (const Test& test : step.tests) {
                rule.specificity += test.kind == '#'   ? 1'000'000
                                    : test.kind == 't' ? 1
                                    : test.kind == '*' ? 0
                                                       : 1000;
                if (&step == &rule.steps.back() && !test.negated &&
                    (test.kind == 't' || test.kind == '.' || test.kind == '#')) {
                    key = test.kind + test.name;
                }
            }
        }
        rules_[key].push_back(std::move(rule));
    }
}

std::vector<std::string_view> Sheet::blocksFor(Node node, Budget& budget) const {
    if (rules_.empty()) {
        return {};
    }
    std::vector<std::string> keys{"*", "t" + std::string(tagOf(node)),
                                  std::string("#") + node.attribute("id").value()};
    for (const std::string_view name : wordsIn(node.attribute("class").value())) {
        keys.push_back("." + std::string(name));
    }
    std::vector<std::pair<long, std::size_t>> found;
    for (const std::string& key : keys) {
        budget.steps(50 + key.size());
        if (const auto rules = rules_.find(key); rules != rules_.end()) {
            for (const Rule& rule : rules->second) {
                if (matches(rule.steps, rule.steps.size() - 1, node, budget)) {
                    found.emplace_back(rule.specificity, rule.block);
                }
            }
        }
    }
    std::ranges::sort(found);
    std::vector<std::string_view> blocks(found.size());
    std::ranges::transform(found, blocks.begin(), [&](const auto& rule) -> std::string_view {
        return blocks_[rule.second];
    });
    return blocks;
}

}  // namespace ark::protocol::svg
