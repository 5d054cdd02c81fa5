#include "app/arkctl/nesting/layout_arguments.h"

#include <set>

#include "app/arkctl/files/inputs.h"
#include "app/arkctl/nesting/roll_sections.h"
#include "app/cli/console.h"
#include "app/cli/values.h"
#include "core/stretch/zoning.h"
#include "core/verify/cautions.h"
#include "protocol/json/hide_json.h"
#include "protocol/json/layout_json.h"

namespace ark::app {
namespace {

/// Loosened to the gap and margins that the layout records.
Order orderAsNested(const Order& order, const protocol::Field& recorded) {
    const double atDefects =
        recorded.number("defect_margin", recorded.number("margin", order.defectMargin()));
    return order
        .withClearance(std::min(order.gap(), recorded.number("gap", order.gap())),
                       std::min(order.margin(), recorded.number("margin", order.margin())))
        .withDefectMargin(std::min(order.defectMargin(), atDefects));
}

CutList listAsNested(const CutList& list, const protocol::Field& recorded) {
    std::vector<ListedOrder> orders = list.orders();
    for (ListedOrder& listed : orders) {
        listed.order = orderAsNested(listed.order, recorded);
    }
    return CutList(std::move(orders)).after(list.done());
}

/// Only the daemon knows whether their sets were cut before.
void warnOfReplacements(const CutList& list, Messages& warnings) {
    std::size_t count = 0;
    for (const ListedOrder& listed : list.orders()) {
        count += listed.replacements.size();
    }
    if (count > 0) {
        warnings.push_back(coded("layout_has_replacements", count));
    }
}

/// Whether the layout is of a roll, and the options name no leather that is less than that.
bool isOnItsOwnRoll(const protocol::Field& recorded, const JobArguments& job) {
    const auto roll = recorded.find("roll");
    if (!roll || !job.hides.empty()) {
        return false;
    }
    const Point size{(*roll)["length"].number(), (*roll)["width"].number()};
    const Point sheet = job.sheet ? parsePair("--sheet", *job.sheet) : size;
    return sheet.x >= size.x - verifyTolerance && sheet.y >= size.y;
}

bool setsRules(const StretchArguments& options) {
    return options.mode != StretchArguments().mode || options.tolerance || options.sheetGrain ||
           !options.zones.empty();
}

/// A layout cannot vouch for itself: it must also keep the zones that nesting would give the hide.
void addUsualStretchFaults(const Job& unzoned, const StretchSettings& settings,
                           JudgedLayout& judged) {
    const std::vector<StretchZone>& used = judged.job.hide.stretch();
    const bool roll = unzoned.hide.stretch().empty() && used.size() == 1 && isRollZone(used[0]);
    Messages estimates;
    const Hide zoned = within(coded("layout_zones_unchecked"), estimates, [&](Messages& own) {
        return (roll ? rollToNestOn : hideToNestOn)(unzoned.hide, unzoned.list, settings, own);
    });
    if (zoned.stretch().size() == unzoned.hide.stretch().size()) {
        return;
    }
    std::set<std::pair<std::size_t, Rule>> known;
    for (const Violation& fault : judged.faults) {
        known.emplace(fault.placement, fault.rule);
    }
    for (Violation& fault :
         verify({zoned, unzoned.list, unzoned.reach}, judged.layout.placements)) {
        if ((fault.rule == Rule::Stretch || fault.rule == Rule::Regions) &&
            !known.contains({fault.placement, fault.rule})) {
            judged.faults.push_back(std::move(fault));
        }
    }
}

}  // namespace

void LayoutArguments::addTo(Command command) {
    job.addTo(command);
    command.option("--layout,layout", layout, "The layout").shownAs("FILE").required();
    addRulesTo(command);
}

void LayoutArguments::addRulesTo(Command command) {
    stretch.addTo(command);
    command.flag("--as-nested", asNested,
                 "Accept the looser gap, margins and stretch zones that the layout records");
}

std::vector<std::string> LayoutArguments::files() const {
    std::vector<std::string> all = job.files();
    all.push_back(layout);
    return all;
}

JudgedLayout LayoutArguments::judgeOn(Job asked, const protocol::Field& recorded,
                                      const StretchSettings& rules, Messages& warnings) const {
    asked.list = protocol::withReplacementsOf(recorded, asked.list);
    warnOfReplacements(asked.list, warnings);
    Layout read = protocol::readLayout(recorded, asked.list);
    Job nested{asked.hide, listAsNested(asked.list, recorded), asked.reach};
    if (asked.hide.stretch().empty()) {
        nested.hide = asked.hide.withStretch(protocol::readStretchZones(recorded), warnings);
    }
    JudgedLayout judged{Job{nested.hide, asNested ? nested.list : asked.list, asked.reach},
                        std::move(read)};
    judged.faults = verify(judged.job, judged.layout.placements);
    if (!asNested) {
        addUsualStretchFaults(asked, rules, judged);
        judged.nestedLooser =
            !judged.faults.empty() && verify(nested, judged.layout.placements).empty();
    }
    return judged;
}

std::vector<JudgedLayout> LayoutArguments::judge(const Settings* machine) const {
    const StretchSettings rules =
        machine != nullptr && !setsRules(stretch) ? machine->stretch : stretch.settings();
    const protocol::json::value tree = loadWith(layout, [](std::string_view bytes, Messages&) {
        protocol::json::value parsed = protocol::parseJson(bytes);
        protocol::Field(parsed).expectFormat("ark-layout", 1);
        return parsed;
    });
    const protocol::Field recorded(tree);
    Messages warnings;
    const auto inFile = [&](const auto& read) { return within(layout, warnings, read); };
    std::vector<JudgedLayout> all;
    if (inFile([&](Messages&) { return isOnItsOwnRoll(recorded, job); })) {
        CutList rest = job.wanted();
        for (const RollSection& section :
             inFile([&](Messages&) { return readRollSections(recorded, rest); })) {
            const Job asked{section.sheet, rest, job.reach()};
            all.push_back(inFile([&](Messages& own) {
                return judgeOn(asked, protocol::Field(section.layout), rules, own);
            }));
            all.back().rollStart = section.start;
            Tally placed = tally(all.back().job.list, all.back().layout.placements);
            placed.resize(rest.parts().size());
            rest = rest.after(placed);
        }
    } else {
        Job asked = job.loadOne();
        asked.hide = stretch.described(asked.hide);
        if (machine != nullptr) {
            asked.reach = reachOf(machine->table, machine->knife);
        }
        all.push_back(inFile([&](Messages& own) { return judgeOn(asked, recorded, rules, own); }));
    }
    printWarnings(warnings);
    for (const JudgedLayout& judged : all) {
        if (judged.faults.empty()) {
            expectGrainsHeld(judged.job, judged.layout, rules.mode);
        }
    }
    return all;
}

std::vector<JudgedLayout> LayoutArguments::loadLegal(const Settings* machine) const {
    std::vector<JudgedLayout> all = judge(machine);
    for (const JudgedLayout& judged : all) {
        if (!judged.faults.empty()) {
            throw InputError(coded(
                "layout_illegal", layout, judged.faults.front().message,
                judged.nestedLooser ? coded("layout_nested_looser") : coded("layout_see_verify")));
        }
    }
    return all;
}

void expectGrainsHeld(const Job& job, const Layout& layout, StretchMode mode) {
    if (mode == StretchMode::Off) {
        return;
    }
    if (const Messages unheld = unheldGrains(job, layout.placements); !unheld.empty()) {
        throw InputError(coded("layout_grain_unheld", unheld.front()));
    }
}

}  // namespace ark::app
