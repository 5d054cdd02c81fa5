// The parts of an order by the names that people use, and the rules that are given by those names.
#pragma once

#include <map>
#include <set>

#include "core/model/order.h"
#include "protocol/import/order/part_rules.h"

namespace ark::app {

/// The first dozen, for a message.
Message someOf(const std::vector<std::string>& names);

/// Finds parts by their ids, or by their names without the size.
class NamedParts {
public:
    NamedParts(const OrderSpec& order, const std::vector<std::string>& sizes);

    /// Empty for an unknown name.
    std::set<std::string> idsOf(const std::string& name) const;
    /// Of one name, or of several with commas between them. Throws InputError.
    std::set<std::string> find(const std::string& names, const Message& place) const;
    /// Empty if the id has none.
    const std::string& sizeOf(const std::string& id) const { return sizes_.at(id); }
    std::string nameOf(const std::string& id) const;
    /// Folded: every id, and every name.
    std::set<std::string> keys() const;

private:
    std::map<std::string, std::set<std::string>> ids_;
    std::map<std::string, std::string> sizes_;
    std::vector<std::string> names_;
};

struct RuleScope {
    std::vector<std::string> sizes;
    /// Of the parts whose ids have none.
    std::string sampleSize;
    /// Folded: parts of the style that the order need not have.
    std::set<std::string> known;
};

/// Throws InputError, with the place of the rule.
void applyPartRules(const std::vector<protocol::PartRule>& rules, const RuleScope& scope,
                    OrderSpec& order, Messages& warnings);

}  // namespace ark::app
