#include "app/arkctl/pattern/matching_arguments.h"

#include <map>
#include <set>

#include "app/arkctl/pattern/arguments.h"
#include "app/arkctl/pattern/kits.h"
#include "app/cli/console.h"
#include "core/model/checks.h"
#include "core/model/limits.h"
#include "core/picking/pick_list.h"
#include "protocol/import/text/words.h"
#include "protocol/text/encoding.h"

namespace ark::app {
namespace {

using protocol::folded;
using protocol::inQuotes;

Message someOf(const std::vector<std::string>& names) {
    constexpr std::ptrdiff_t most = 12;
    const std::vector<std::string> first(names.begin(),
                                         names.begin() + std::min(most, std::ssize(names)));
    return joined(
        {commaSeparated(first),
         std::ssize(names) > most ? coded("demand_and_more", std::ssize(names) - most) : ""},
        "");
}

/// Finds parts by their ids, or by their names without the size.
class NamedParts {
public:
    NamedParts(const OrderSpec& order, const std::vector<std::string>& sizes) {
        std::set<std::string> endings(sizes.begin(), sizes.end());
        for (const Kit& kit : order.kits) {
            endings.insert(kit.id.substr(kit.id.rfind('-') + 1));
        }
        for (const PartSpec& part : order.parts) {
            const std::size_t dash = part.id.rfind('-');
            const bool sized =
                dash != std::string::npos && (endings.contains(part.id.substr(dash + 1)) ||
                                              !protocol::sizeOfId(part.id).empty());
            const std::string name = sized ? part.id.substr(0, dash) : part.id;
            if (!ids_.contains(folded(name))) {
                names_.push_back(name);
            }
            ids_[folded(name)].insert(part.id);
            ids_[folded(part.id)].insert(part.id);
        }
    }

    /// Of one name, or of several with commas between them. Throws InputError.
    std::set<std::string> find(const std::string& names, const std::string& flag) const {
        if (const auto one = ids_.find(folded(names)); one != ids_.end()) {
            return one->second;
        }
        std::set<std::string> found;
        for (const std::string& name : parseList(names, flag)) {
            const auto ids = ids_.find(folded(name));
            if (ids == ids_.end()) {
                throw InputError(
                    placed(flag, coded("matching_part_unknown", inQuotes(name), someOf(names_))));
            }
            found.insert(ids->second.begin(), ids->second.end());
        }
        return found;
    }

private:
    std::map<std::string, std::set<std::string>> ids_;
    std::vector<std::string> names_;
};

bool isWord(const std::vector<std::string>& values, std::string_view word) {
    return values.size() == 1 && values[0] == word;
}

void setWholeKits(OrderSpec& order, bool sameHide) {
    for (Kit& kit : order.kits) {
        for (KitItem& item : kit.items) {
            item.sameHide = sameHide;
        }
    }
}

void setSameHide(OrderSpec& order, const std::vector<std::string>& names, const NamedParts& parts) {
    std::set<std::string> ids;
    for (const std::string& name : names) {
        ids.merge(parts.find(name, "--same-hide"));
    }
    for (Kit& kit : order.kits) {
        for (KitItem& item : kit.items) {
            item.sameHide = ids.erase(item.part) > 0;
        }
    }
    for (const PartSpec& part : order.parts) {
        if (ids.contains(part.id) && part.quantity.total() > 0) {
            throw InputError(coded("matching_part_in_no_kit", inQuotes(part.id)));
        }
    }
}

void setMateWithin(OrderSpec& order, const std::string& rule, const NamedParts& parts) {
    const std::size_t split = rule.rfind('=');
    const std::string value = rule.substr(split + 1);
    const std::optional<double> reach = protocol::parseNumber(value);
    if (split == 0 || (!reach && value != "none")) {
        throw InputError(coded("matching_reach_invalid", inQuotes(rule)));
    }
    checkRange(reach.value_or(1), 1, limits::size, "--mate-within");
    const bool named = split != std::string::npos;
    const std::set<std::string> ids =
        named ? parts.find(rule.substr(0, split), "--mate-within") : std::set<std::string>();
    bool found = false;
    for (PartSpec& part : order.parts) {
        if (named ? ids.contains(part.id) : !reach || part.quantity.mirrored > 0) {
            part.mateWithin = reach;
            found = true;
        }
    }
    if (!found) {
        throw InputError(coded("matching_nothing_mirrored"));
    }
}

/// Order makes the same checks, but cannot name the flags.
void expectWholeSets(const OrderSpec& order) {
    std::map<std::string, Copies> ordered;
    for (const PartSpec& part : order.parts) {
        ordered[part.id] = part.quantity;
        if (part.mateWithin && part.quantity.drawn != part.quantity.mirrored) {
            throw InputError(coded("matching_feet_unequal", part.id, part.quantity.drawn,
                                   part.quantity.mirrored));
        }
    }
    for (const Kit& kit : order.kits) {
        if (std::ranges::none_of(kit.items, &KitItem::sameHide)) {
            continue;
        }
        const KitItem& first = kit.items[0];
        const std::int64_t kits = ordered[first.part].total() / first.copies.total();
        for (const KitItem& item : kit.items) {
            const Copies own = ordered[item.part];
            if (own.drawn != kits * item.copies.drawn ||
                own.mirrored != kits * item.copies.mirrored) {
                throw InputError(coded("matching_kits_not_whole", inQuotes(item.part), own.drawn,
                                       own.mirrored, kits, inQuotes(kit.id),
                                       kits * item.copies.drawn, kits * item.copies.mirrored));
            }
        }
    }
}

void addOnce(std::vector<std::string>& names, const std::string& name) {
    if (std::ranges::count(names, name) == 0) {
        names.push_back(name);
    }
}

}  // namespace

void MatchingArguments::addTo(Command command) {
    command
        .option(
            "--same-hide", sameHide,
            "The parts of a pair that come from one hide; all for pairs and size runs if absent")
        .shownAs("all|none|NAMES")
        .oneAtATime();
    command
        .option("--mate-within", mateWithin,
                "Keep left and right this near each other, of all parts or of those named")
        .shownAs("[NAMES=]MM|none")
        .oneAtATime();
}

bool MatchingArguments::wantsKits() const {
    return !sameHide.empty() && !isWord(sameHide, "none");
}

void MatchingArguments::apply(OrderSpec& order, bool byDefault,
                              const std::vector<std::string>& sizes, Messages& warnings,
                              Questions* questions) const {
    if (wantsKits() && order.kits.empty()) {
        order.kits = kitsFromQuantities(order, "--same-hide", warnings, questions);
    }
    const NamedParts parts(order, sizes);
    if (isWord(sameHide, "all") || (sameHide.empty() && byDefault)) {
        setWholeKits(order, true);
    } else if (isWord(sameHide, "none")) {
        setWholeKits(order, false);
    } else if (!sameHide.empty()) {
        setSameHide(order, sameHide, parts);
    }
    // A rule for all parts gives way to one that names its own.
    std::vector<std::string> rules = mateWithin;
    std::stable_partition(rules.begin(), rules.end(), [](const std::string& rule) {
        return rule.find('=') == std::string::npos;
    });
    for (const std::string& rule : rules) {
        setMateWithin(order, rule, parts);
    }
    expectWholeSets(order);
}

std::string describeMatching(const Order& order) {
    std::set<std::string> bound;
    for (const Kit& kit : order.kits()) {
        for (const KitItem& item : kit.items) {
            if (item.sameHide) {
                bound.insert(item.part);
            }
        }
    }
    std::vector<std::string> together;
    std::vector<std::string> loose;
    std::map<double, std::vector<std::string>> byReach;
    bool mirrored = false;
    const std::vector<PickLabel> labels = pickLabels(order);
    for (std::size_t i = 0; i < labels.size(); ++i) {
        const PartSpec& spec = order.parts()[i].spec();
        if (spec.quantity.total() > 0) {
            addOnce(bound.contains(spec.id) ? together : loose, labels[i].part);
        }
        if (spec.mateWithin) {
            addOnce(byReach[*spec.mateWithin], labels[i].part);
        }
        mirrored = mirrored || spec.quantity.mirrored > 0;
    }
    Messages lines;
    if (!together.empty()) {
        lines.push_back(loose.empty()
                            ? coded("matching_report_all")
                            : coded("matching_report_some", someOf(together), someOf(loose)));
    } else if (mirrored || !order.kits().empty()) {
        lines.push_back(coded("matching_report_none"));
    }
    for (const auto& [reach, names] : byReach) {
        lines.push_back(coded("matching_report_mates", reach, someOf(names)));
    }
    std::string words;
    for (const Message& line : lines) {
        words += (words.empty() ? "\n" : "") + protocol::printable(inLocalWords(line)) + "\n";
    }
    return words;
}

}  // namespace ark::app
