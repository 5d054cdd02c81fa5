#include "app/arkctl/pattern/named_parts.h"

#include <algorithm>

#include "app/arkctl/pattern/arguments.h"
#include "core/stretch/settings.h"
#include "protocol/import/text/words.h"

namespace ark::app {

Message someOf(const std::vector<std::string>& names) {
    constexpr std::ptrdiff_t most = 12;
    const std::vector<std::string> first(names.begin(),
                                         names.begin() + std::min(most, std::ssize(names)));
    return joined(
        {commaSeparated(first),
         std::ssize(names) > most ? coded("demand_and_more", std::ssize(names) - most) : ""},
        "");
}

NamedParts::NamedParts(const OrderSpec& order, const std::vector<std::string>& sizes) {
    std::set<std::string> endings(sizes.begin(), sizes.end());
    for (const Kit& kit : order.kits) {
        endings.insert(kit.id.substr(kit.id.rfind('-') + 1));
    }
    for (const PartSpec& part : order.parts) {
        const std::size_t dash = part.id.rfind('-');
        const bool sized =
            dash != std::string::npos &&
            (endings.contains(part.id.substr(dash + 1)) || !protocol::sizeOfId(part.id).empty());
        const std::string name = sized ? part.id.substr(0, dash) : part.id;
        if (!ids_.contains(protocol::folded(name))) {
            names_.push_back(name);
        }
        ids_[protocol::folded(name)].insert(part.id);
        ids_[protocol::folded(part.id)].insert(part.id);
        sizes_[part.id] = sized ? part.id.substr(dash + 1) : "";
    }
}

std::set<std::string> NamedParts::idsOf(const std::string& name) const {
    const auto ids = ids_.find(protocol::folded(name));
    return ids == ids_.end() ? std::set<std::string>() : ids->second;
}

std::set<std::string> NamedParts::find(const std::string& names, const Message& place) const {
    std::set<std::string> found = idsOf(names);
    for (const std::string& name :
         found.empty() ? parseList(names, place.text()) : std::vector<std::string>()) {
        std::set<std::string> ids = idsOf(name);
        if (ids.empty()) {
            throw InputError(placed(
                place, coded("matching_part_unknown", protocol::inQuotes(name), someOf(names_))));
        }
        found.merge(ids);
    }
    return found;
}

std::string NamedParts::nameOf(const std::string& id) const {
    return sizeOf(id).empty() ? id : id.substr(0, id.size() - sizeOf(id).size() - 1);
}

std::set<std::string> NamedParts::keys() const {
    std::set<std::string> all;
    for (const auto& [key, ids] : ids_) {
        all.insert(key);
    }
    return all;
}

void applyPartRules(const std::vector<protocol::PartRule>& rules, const RuleScope& scope,
                    OrderSpec& order, Messages& warnings) {
    const NamedParts parts(order, scope.sizes);
    std::map<std::string, PartSpec*> specs;
    for (PartSpec& part : order.parts) {
        specs[part.id] = &part;
    }
    std::vector<std::pair<const protocol::PartRule*, const PartSpec*>> applied;
    for (const protocol::PartRule& rule : rules) {
        const bool known = scope.known.contains(protocol::folded(rule.part));
        for (const std::string& id :
             known ? parts.idsOf(rule.part) : parts.find(rule.part, rule.place)) {
            protocol::applyRule(rule,
                                parts.sizeOf(id).empty() ? scope.sampleSize : parts.sizeOf(id),
                                *specs.at(id));
            applied.emplace_back(&rule, specs.at(id));
        }
    }
    std::set<std::string> strange;
    for (const auto& [rule, part] : applied) {
        if (rule->kind == protocol::RuleKind::GrainTolerance && !part->grain &&
            part->grainTolerance.value_or(90) < 90) {
            throw InputError(placed(rule->place, coded("rule_tolerance_without_grain",
                                                       protocol::inQuotes(rule->part))));
        }
        for (const std::string& region : part->regions) {
            if (rule->kind == protocol::RuleKind::Regions &&
                std::ranges::count(regionNames, region) == 0 && strange.insert(region).second) {
                warnings.push_back(
                    placed(rule->place, coded("rule_region_unknown", protocol::inQuotes(region),
                                              commaSeparated(regionNames))));
            }
        }
    }
}

}  // namespace ark::app
