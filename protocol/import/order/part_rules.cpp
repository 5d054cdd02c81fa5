#include "protocol/import/order/part_rules.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/model/limits.h"
#include "protocol/import/table/data_table.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

/// By RuleKind.
constexpr std::array<std::string_view, 10> ruleHeadings{
    "quality|minquality|leastquality|grade|качество|минкачество|качествокожи|сорт",
    "regions|region|zones|zone|участок|участки|зона|зоны|топография",
    "wholeinregions|wholeinregion|целикомвучастке|целикомвзоне",
    "grain|graindirection|долевая|направление",
    "graintolerance|tolerance|допуск|допускдолевой|отклонение",
    "angles|angle|allowedangles|rotations|rotation|углы|угол|повороты|поворот",
    "samehide|onehide|matched|matching|match|однакожа|изоднойкожи|подбор",
    "matewithin|matewithinmm|расстояниевпаре|парарядом",
    "label|marking|маркировка|надпись|метка",
    "priority|приоритет"};

constexpr std::string_view freeWords = "any|free|none|-|любой|любые|любая|нет";

constexpr std::array<std::pair<std::string_view, std::string_view>, 6> regionWords{{
    {"butt", "butt|чепрак"},
    {"shoulder", "shoulder|shoulders|neck|вороток"},
    {"tail", "tail|огузок"},
    {"belly", "belly|bellies|пола|полы"},
    {"foreleg", "foreleg|forelegs|legs|передняялапа|передниелапы|лапы"},
    {"hindleg", "hindleg|hindlegs|legs|задняялапа|задниелапы|лапы"},
}};

[[noreturn]] void refuseRule(const PartRule& rule, const Message& expected) {
    throw InputError(placed(
        rule.place, coded("rule_value_invalid", rule.name(), inQuotes(rule.value), expected)));
}

/// Without a unit that may follow it.
std::optional<double> figureOf(std::string_view text) {
    for (const std::string_view unit : {"°", "mm", "мм"}) {
        text.remove_suffix(text.ends_with(unit) ? unit.size() : 0);
    }
    return parseNumber(text.substr(text.starts_with("±") ? 2 : 0));
}

double numberOfRule(const PartRule& rule, double least, double most) {
    const std::optional<double> number = figureOf(rule.value);
    if (!number || *number < least || *number > most) {
        refuseRule(rule, coded("rule_expects_number", least, most));
    }
    return *number;
}

int wholeOfRule(const PartRule& rule, int least, int most) {
    const std::optional<double> number = parseNumber(rule.value);
    if (!number || *number < least || *number > most || *number != std::floor(*number)) {
        refuseRule(rule, coded("rule_expects_whole", least, most));
    }
    return static_cast<int>(*number);
}

std::optional<double> numberUnlessFree(const PartRule& rule, double least, double most) {
    return isAmong(folded(rule.value), freeWords) ? std::nullopt
                                                  : std::optional(numberOfRule(rule, least, most));
}

/// None for "any".
std::vector<std::string> itemsOf(std::string list, std::string_view separators) {
    std::ranges::replace_if(
        list, [&](char c) { return separators.find(c) != std::string_view::npos; }, ',');
    std::vector<std::string> items;
    for (const std::string_view item : split(list, ',')) {
        if (!item.empty() && !isAmong(folded(list), freeWords)) {
            items.emplace_back(item);
        }
    }
    return items;
}

/// A name that is not one of ours may be that of a hide's own zone.
std::vector<std::string> regionsOf(const PartRule& rule) {
    std::vector<std::string> regions;
    for (const std::string& item : itemsOf(rule.value, ";/+")) {
        const std::size_t before = regions.size();
        for (const auto& [name, words] : regionWords) {
            if (isAmong(headingKey(item), words)) {
                regions.emplace_back(name);
            }
        }
        if (regions.size() == before) {
            regions.push_back(item);
        }
    }
    return regions;
}

std::vector<double> anglesOf(const PartRule& rule) {
    std::vector<double> angles;
    for (const std::string& item : itemsOf(rule.value, ";/ ")) {
        const std::optional<double> angle = figureOf(item);
        // A spreadsheet with decimal commas makes 0.18 of "0,180".
        if (!angle || std::abs(*angle) > 360 || 2 * *angle != std::round(2 * *angle)) {
            refuseRule(rule, coded("rule_expects_angles"));
        }
        angles.push_back(*angle);
    }
    return angles;
}

std::optional<PartLabel> labelOf(const PartRule& rule, const std::string& size,
                                 std::optional<PartLabel> label) {
    if (isAmong(folded(rule.value), "none|-|нет")) {
        return std::nullopt;
    }
    std::string text = rule.value;
    for (const auto& [field, value] :
         {std::pair<std::string_view, std::string_view>("{size}", size), {"{part}", rule.part}}) {
        for (std::size_t at = 0; (at = text.find(field, at)) != std::string::npos;
             at += value.size()) {
            text.replace(at, field.size(), value);
        }
    }
    PartLabel made = std::move(label).value_or(PartLabel());
    made.text = trimmed(text);
    return made;
}

}  // namespace

std::string PartRule::text() const {
    return fmt::format("{}:{}={}", part, name(), value);
}

std::optional<RuleKind> ruleOfHeading(std::string_view key) {
    for (const std::string_view unit : {"°", "deg", "град", "мм"}) {
        key.remove_suffix(key.ends_with(unit) ? unit.size() : 0);
    }
    for (std::size_t kind = 0; kind < ruleHeadings.size(); ++kind) {
        if (isAmong(key, ruleHeadings.at(kind))) {
            return static_cast<RuleKind>(kind);
        }
    }
    return std::nullopt;
}

PartRule parsePartRule(std::string_view text, const Message& place) {
    // A part's name may hold both signs, and so may a label.
    for (std::size_t colon = 0; (colon = text.find(':', colon + 1)) != std::string_view::npos;) {
        const std::string_view rest = text.substr(colon + 1);
        const std::size_t equals = rest.find('=');
        const std::optional<RuleKind> kind = ruleOfHeading(headingKey(rest.substr(0, equals)));
        if (kind && equals != std::string_view::npos && !asName(rest.substr(equals + 1)).empty()) {
            return {asName(text.substr(0, colon)), *kind, asName(rest.substr(equals + 1)), place};
        }
    }
    throw InputError(
        placed(place, coded("rule_malformed", inQuotes(text), commaSeparated(partRuleNames))));
}

void mergeRules(std::vector<PartRule>& rules, const std::vector<PartRule>& later) {
    rules.insert(rules.end(), later.begin(), later.end());
    std::set<std::pair<std::string, RuleKind>> given;
    std::ranges::reverse(rules);
    std::erase_if(rules, [&](const PartRule& rule) {
        return !given.emplace(folded(rule.part), rule.kind).second;
    });
    std::ranges::reverse(rules);
}

void applyRule(const PartRule& rule, const std::string& size, PartSpec& part) {
    switch (rule.kind) {
        case RuleKind::Quality:
            part.minQuality =
                isAmong(folded(rule.value), "flawless|безупречное|безупречная") ? flawless
                : isAmong(folded(rule.value), "any|любое")                      ? 1
                                                           : wholeOfRule(rule, 1, limits::quality);
            break;
        case RuleKind::Regions:
            part.regions = regionsOf(rule);
            part.wholeInRegions = part.wholeInRegions && !part.regions.empty();
            break;
        case RuleKind::WholeInRegions:
            part.wholeInRegions = saysYes(rule);
            break;
        case RuleKind::Grain:
            part.grain = numberUnlessFree(rule, -360, 360);
            break;
        case RuleKind::GrainTolerance:
            part.grainTolerance = numberUnlessFree(rule, 0, 90).value_or(90);
            break;
        case RuleKind::Angles:
            part.rotations = anglesOf(rule);
            break;
        case RuleKind::SameHide:
            saysYes(rule);
            break;
        case RuleKind::MateWithin:
            part.mateWithin = numberUnlessFree(rule, 1, limits::size);
            break;
        case RuleKind::Label:
            part.label = labelOf(rule, size, part.label);
            break;
        case RuleKind::Priority:
            part.priority = wholeOfRule(rule, -limits::priority, limits::priority);
            break;
    }
}

bool saysYes(const PartRule& rule) {
    const std::string word = folded(rule.value);
    if (isAmong(word, "no|n|false|0|-|нет|ложь")) {
        return false;
    }
    if (!isAmong(word, "yes|y|true|1|+|x|да|истина|х")) {
        refuseRule(rule, coded("rule_expects_yes"));
    }
    return true;
}

}  // namespace ark::protocol
