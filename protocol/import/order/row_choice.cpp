#include "protocol/import/order/row_choice.h"

#include <algorithm>
#include <utility>

#include "protocol/import/materials.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

constexpr std::size_t mostGroupAnswers = 30;

/// A size run's first column lists parts or models, and only the pattern can tell which.
void settleVagueNames(std::vector<TableEntry>& entries, const RowChoice& choice) {
    const auto isPart = [&](const std::string& name) {
        return choice.parts.contains(folded(name)) || choice.otherParts.contains(folded(name));
    };
    const bool vagueAreParts = std::ranges::any_of(entries, [&](const TableEntry& entry) {
        return !entry.rules.empty() || isPart(entry.part);
    });
    const bool groupsAreParts = std::ranges::all_of(entries, [&](const TableEntry& entry) {
        return entry.part.empty() && entry.group.size() == 1 && isPart(entry.group[0]);
    });
    for (TableEntry& entry : entries) {
        if (entry.partIsVague && !vagueAreParts) {
            entry.group.insert(entry.group.begin(), std::exchange(entry.part, ""));
        } else if (groupsAreParts) {
            entry.part = std::exchange(entry.group[0], "");
        }
        for (Demand& demand : entry.demands) {
            demand.part = entry.part;
        }
        std::erase(entry.group, "");
    }
}

std::vector<std::string> groupsOf(const std::vector<TableEntry>& entries) {
    std::vector<std::string> groups;
    std::set<std::string> seen;
    for (const TableEntry& entry : entries) {
        if (std::string group = commaSeparated(entry.group); seen.insert(folded(group)).second) {
            groups.push_back(std::move(group));
        }
    }
    return groups;
}

bool isInGroup(const TableEntry& entry, const std::string& name) {
    const std::string key = folded(name);
    return folded(commaSeparated(entry.group)) == key ||
           std::ranges::count(entry.group, key, folded) > 0;
}

void keepGroup(std::vector<TableEntry>& entries, const RowChoice& choice, Messages& warnings,
               Questions* questions) {
    const std::vector<std::string> all = groupsOf(entries);
    if (folded(choice.rows) == "all" || (all.size() < 2 && choice.rows.empty())) {
        return;
    }
    const std::string& wanted = choice.rows.empty() ? choice.style : choice.rows;
    if (std::ranges::any_of(entries,
                            [&](const TableEntry& entry) { return isInGroup(entry, wanted); })) {
        std::erase_if(entries, [&](const TableEntry& entry) { return !isInGroup(entry, wanted); });
    } else if (!choice.rows.empty()) {
        throw InputError(
            coded("table_group_unknown", inQuotes(choice.rows), inQuotes(commaSeparated(all))));
    }
    const std::vector<std::string> left = groupsOf(entries);
    if (!choice.rows.empty()) {
        return;
    }
    if (left.size() == 1) {
        warnings.push_back(coded("table_group_taken", inQuotes(left[0]), all.size() - 1));
        return;
    }
    std::vector<Answer> answers;
    for (const std::string& group : left) {
        if (!group.empty() && answers.size() < mostGroupAnswers) {
            answers.push_back({coded("answer_rows", inQuotes(group)), "rows", group});
        }
    }
    if (left.size() == all.size()) {
        answers.push_back({coded("answer_all_rows"), "rows", "all"});
    } else {
        answers.push_back({coded("answer_rows", inQuotes(wanted)), "rows", wanted});
    }
    ask(questions, {coded("table_which_group", left.size()), {}, std::move(answers)}, warnings);
    std::erase_if(entries,
                  [&](const TableEntry& entry) { return commaSeparated(entry.group) != left[0]; });
}

void keepMaterial(std::vector<TableEntry>& entries, const RowChoice& choice, ChosenRows& chosen,
                  Messages& warnings, Questions* questions) {
    MaterialChoice materials(choice.material);
    for (const TableEntry& entry : entries) {
        materials.note(entry.material);
    }
    if (materials.names().size() < 2) {
        return;
    }
    if (const std::optional<Question> question = materials.doubt()) {
        ask(questions, *question, warnings);
    }
    chosen.material = materials.chosen();
    std::set<std::string> kept;
    std::erase_if(entries, [&](const TableEntry& entry) {
        const bool taken = materials.takes(entry.material);
        (taken ? kept : chosen.otherParts).insert(folded(entry.part));
        return !taken;
    });
    std::erase_if(chosen.otherParts, [&](const std::string& part) { return kept.contains(part); });
}

}  // namespace

ChosenRows chooseRows(std::vector<TableEntry> entries, const RowChoice& choice, Messages& warnings,
                      Questions* questions) {
    ChosenRows chosen;
    if (entries.empty()) {
        return chosen;
    }
    settleVagueNames(entries, choice);
    keepGroup(entries, choice, warnings, questions);
    const bool counted = std::ranges::any_of(
        entries, [](const TableEntry& entry) { return !entry.demands.empty(); });
    std::erase_if(entries, [&](const TableEntry& entry) {
        return choice.otherParts.contains(folded(entry.part)) &&
               !choice.parts.contains(folded(entry.part));
    });
    keepMaterial(entries, choice, chosen, warnings, questions);

    std::map<std::pair<std::string, RuleKind>, const PartRule*> given;
    for (const TableEntry& entry : entries) {
        std::ranges::copy(entry.demands, std::back_inserter(chosen.demands));
        for (const PartRule& rule : entry.rules) {
            const auto [first, fresh] =
                given.emplace(std::pair(folded(rule.part), rule.kind), &rule);
            if (fresh) {
                chosen.rules.push_back(rule);
            } else if (folded(first->second->value) != folded(rule.value)) {
                throw InputError(
                    placed(rule.place, coded("rule_differs", rule.name(), inQuotes(rule.part),
                                             inQuotes(first->second->value))));
            }
        }
    }
    if (counted && chosen.demands.empty()) {
        throw InputError(coded("table_nothing_for_order"));
    }
    return chosen;
}

}  // namespace ark::protocol
