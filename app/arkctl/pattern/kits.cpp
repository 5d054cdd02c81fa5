#include "app/arkctl/pattern/kits.h"

#include <map>
#include <set>

namespace ark::app {
namespace {

void addToKit(std::vector<Kit>& kits, const std::string& id, KitItem item) {
    auto kit = std::ranges::find(kits, id, &Kit::id);
    kit = kit != kits.end() ? kit : kits.insert(kit, Kit{id, {}});
    kit->items.push_back(std::move(item));
}

/// One count for parts that are named "vamp-41" and "vamp-42" still means pairs of each size.
bool holdsSeveralSizes(const Kit& kit) {
    std::set<std::string> names;
    for (const KitItem& item : kit.items) {
        const std::string size = protocol::sizeOfId(item.part);
        if (size.empty()) {
            return false;
        }
        names.insert(item.part.substr(0, item.part.size() - size.size()));
    }
    return names.size() < kit.items.size();
}

}  // namespace

std::vector<Kit> kitsAfterCounting(const std::vector<Kit>& before, const OrderSpec& counted) {
    std::map<std::string, std::pair<const Kit*, const KitItem*>> earlier;
    for (const Kit& kit : before) {
        for (const KitItem& item : kit.items) {
            earlier[item.part] = {&kit, &item};
        }
    }
    std::vector<Kit> kits;
    for (const Kit& kit : counted.kits) {
        const bool bySize = holdsSeveralSizes(kit);
        for (const KitItem& item : kit.items) {
            if (const auto known = earlier.extract(item.part)) {
                const auto [oldKit, oldItem] = known.mapped();
                addToKit(kits, oldKit->id, {item.part, item.copies, oldItem->sameHide});
            } else {
                addToKit(kits, bySize ? kit.id + "-" + protocol::sizeOfId(item.part) : kit.id,
                         item);
            }
        }
    }
    for (const PartSpec& part : counted.parts) {
        const auto known = earlier.find(part.id);
        if (known != earlier.end() && part.quantity.total() > 0 &&
            std::ranges::any_of(known->second.first->items, &KitItem::sameHide)) {
            addToKit(kits, known->second.first->id, *known->second.second);
        }
    }
    return kits;
}

std::vector<Kit> kitsFromQuantities(const OrderSpec& order, const std::string& flag,
                                    Messages& warnings, Questions* questions) {
    const std::vector<std::optional<Copies>> shares =
        protocol::sharesOfASet(order, {{.place = flag}}, warnings, questions);
    std::vector<Kit> kits;
    for (std::size_t i = 0; i < shares.size(); ++i) {
        const std::string size = protocol::sizeOfId(order.parts[i].id);
        if (const Copies share = shares[i].value_or(Copies{}); share.total() > 0) {
            addToKit(kits, size.empty() ? "set" : "set-" + size, {order.parts[i].id, share});
        }
    }
    return kits;
}

}  // namespace ark::app
