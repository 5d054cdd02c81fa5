#include "core/search/plan.h"

#include <cassert>

#include "core/rules/matching.h"
#include "core/search/anneal/best/search_budget.h"
#include "core/search/anneal/pile/planner.h"
#include "core/search/exact/sheet_plan.h"
#include "core/search/invariants.h"
#include "core/search/unplaced.h"

namespace ark {
namespace {

/// An order of rectangles on copies of one rectangle has a planner of its own.
std::optional<best::Planned> planPanels(const best::Pile& pile, const NestOptions& options,
                                        Breaks& breaks, const std::stop_token& stop) {
    exact::SheetPlanOptions sheetOptions;
    sheetOptions.sheets = pile.size();
    sheetOptions.seed = options.seed;
    if (options.iterations.empty()) {
        sheetOptions.isPast = [&, start = options.clock()](double share) {
            return options.clock() >=
                   start + share * options.seconds * static_cast<double>(pile.size());
        };
    }
    auto sheets = exact::planSheets(*pile.jobs().front(), sheetOptions, breaks, stop);
    if (!sheets) {
        return std::nullopt;
    }
    // It does not keep kits together, which matters only if the sheets do not suffice.
    if (!pile.list().kits().empty() && sheets->size() == pile.size()) {
        return std::nullopt;
    }
    sheets->resize(pile.size());
    return best::Planned{pile.judge(std::move(*sheets)), {options.seed, {1}, options.threads}};
}

PlanProgress progressOf(const best::Pile& pile, const best::Plan& plan) {
    PlanProgress progress;
    for (const std::vector<Placement>& placements : plan.byHide) {
        progress.hidesUsed += placements.empty() ? 0 : 1;
        progress.partsPlaced += placements.size();
        progress.yield += 100 * placedArea(pile.list(), placements) / std::max(plan.leather, 1.0);
    }
    return progress;
}

std::vector<Unplaced> leftOf(const CutList& list, const std::vector<Unplaced>& unplaceable) {
    std::vector<Unplaced> left;
    for (std::size_t part = 0; part < list.parts().size(); ++part) {
        Copies rest = list.wanted(part);
        for (const Unplaced& barred : unplaceable) {
            if (barred.part == part) {
                left.push_back(barred);
                rest = {rest.drawn - barred.copies.drawn, rest.mirrored - barred.copies.mirrored};
            }
        }
        if (rest.total() > 0) {
            left.push_back({part, rest, UnplacedReason::NoRoom});
        }
    }
    return left;
}

}  // namespace

std::vector<Layout> planOrder(std::span<const Job> jobs, const NestOptions& options,
                              const PlanControl& control) {
    const double start = options.clock();
    checkOptions(options);
    if (jobs.empty() || jobs.size() > mostHidesInPile) {
        throw InputError(coded("nesting_pile_size", mostHidesInPile, jobs.size()));
    }
    if (!options.pinned.empty()) {
        throw InputError(coded("nesting_pinned_in_pile"));
    }
    std::vector<const Job*> pointers;
    std::ranges::transform(jobs, std::back_inserter(pointers), [](const Job& job) { return &job; });
    const best::Pile pile(pointers, {});
    bool copies = true;
    for (std::size_t hide = 1; hide < pile.size(); ++hide) {
        copies = copies && pile.repeats(hide);
    }
    const std::vector<Unplaced> unplaceable =
        findUnplaceable(copies ? jobs.first(1) : jobs, control.stop);
    if (!unplaceable.empty() && control.onUnplaceable) {
        control.onUnplaceable(unplaceable);
    }
    const auto report = [&](const best::Plan& plan) {
        if (control.onImproved) {
            control.onImproved(progressOf(pile, plan));
        }
    };
    NestOptions left = options;
    Breaks breaks = best::takeBreaks(left);
    const auto secondsLeft = [&] {
        return std::max(
            0.0, options.seconds - (options.clock() - start) / static_cast<double>(jobs.size()));
    };
    left.seconds = secondsLeft();
    std::optional<best::Planned> planned =
        copies ? planPanels(pile, left, breaks, control.stop) : std::nullopt;
    if (!planned) {
        left.seconds = secondsLeft();
        planned = best::planPile(pile, left, breaks, control.stop, unplaceable, report);
    }
    planned->record = best::withBreaks(planned->record, breaks);
    assert(placesNoCopyTwice(pile.list(), planned->plan.byHide));
    std::vector<Layout> layouts;
    CutList rest = pile.list();
    for (std::vector<Placement>& placements : planned->plan.byHide) {
        numberPairs(rest, placements);
        rest = rest.after(tally(rest, placements));
        layouts.push_back({std::move(placements), leftOf(rest, unplaceable),
                           std::string(methodName(Method::Best)), planned->record});
    }
    return layouts;
}

}  // namespace ark
