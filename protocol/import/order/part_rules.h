// What a table, a flag or the page says of a part in all its sizes.
#pragma once

#include <array>

#include "core/model/part.h"

namespace ark::protocol {

enum class RuleKind {
    Quality,
    Regions,
    WholeInRegions,
    Grain,
    GrainTolerance,
    Angles,
    SameHide,
    MateWithin,
    Label,
    Priority
};

/// As `--rule` calls them, in the same sequence.
constexpr std::array<std::string_view, 10> partRuleNames{
    "quality", "regions",   "whole-in-regions", "grain", "grain-tolerance",
    "angles",  "same-hide", "mate-within",      "label", "priority"};

struct PartRule {
    std::string part;
    RuleKind kind = RuleKind::Quality;
    /// As it was written.
    std::string value;
    /// For messages.
    Message place;

    std::string_view name() const { return partRuleNames.at(static_cast<std::size_t>(kind)); }
    /// "vamp:quality=4".
    std::string text() const;
};

/// Of a column, by its headingKey().
std::optional<RuleKind> ruleOfHeading(std::string_view key);

/// The reverse of PartRule::text(). Throws InputError.
PartRule parsePartRule(std::string_view text, const Message& place);

/// A later rule takes the place of one of its kind for the same part.
void mergeRules(std::vector<PartRule>& rules, const std::vector<PartRule>& later);

/// A rule on the hide concerns the kit, so it is only checked here. A label may have "{size}" and
/// "{part}". Throws InputError, with the rule's place.
void applyRule(const PartRule& rule, const std::string& size, PartSpec& part);

/// Of a rule that is "yes" or "no". Throws InputError.
bool saysYes(const PartRule& rule);

}  // namespace ark::protocol
