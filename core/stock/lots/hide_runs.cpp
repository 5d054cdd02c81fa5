#include "core/stock/lots/hide_runs.h"

#include <algorithm>
#include <numeric>

#include "core/search/anneal/best/search_budget.h"
#include "core/stock/lots/tallies.h"

namespace ark::stock {
namespace {

/// The list of just the orders that `demand` draws on, so that the gaps of the others do not
/// count, and the index in the whole list of each of its parts.
std::pair<CutList, Indexes> listFor(const CutList& whole, const Tally& demand) {
    std::vector<bool> needed(whole.orders().size());
    for (std::size_t part = 0; part < demand.size(); ++part) {
        if (demand[part].total() > 0) {
            needed[whole.sourceOf(part).order] = true;
        }
    }
    std::vector<ListedOrder> orders;
    for (std::size_t order = 0; order < needed.size(); ++order) {
        if (needed[order]) {
            orders.push_back(whole.orders()[order]);
        }
    }
    const Tally others = minus(whole.ordered(), demand);
    Indexes parts;
    Tally done;
    for (std::size_t part = 0; part < demand.size(); ++part) {
        if (needed[whole.sourceOf(part).order]) {
            parts.push_back(part);
            done.push_back(others[part]);
        }
    }
    return {CutList(std::move(orders)).after(done), parts};
}

std::size_t partsOn(std::span<const Layout> layouts) {
    std::size_t parts = 0;
    for (const Layout& layout : layouts) {
        parts += layout.placements.size();
    }
    return parts;
}

}  // namespace

bool isHasty(std::span<const Layout> layouts, const std::stop_token& stop) {
    // Each is about a second's work on a hide of shoe parts.
    constexpr double fewestMovesForHide = 10'000;
    constexpr double fewestMovesForPart = 60;
    const std::optional<SearchRecord>& record = layouts.front().search;
    const auto used = std::ranges::count_if(
        layouts, [](const Layout& layout) { return !layout.placements.empty(); });
    // A plan that needed no annealing has a record of one move.
    if (!record || record->iterations.size() < best::SearchBudget::stages * record->threads ||
        used < 2) {
        return false;
    }
    // The record may join those of several searches.
    const std::vector<std::uint64_t>& moves = record->iterations;
    return stop.stop_requested() ||
           std::accumulate(moves.begin(), moves.end(), 0.0) <
               record->threads *
                   std::max(fewestMovesForHide * static_cast<double>(used),
                            fewestMovesForPart * static_cast<double>(partsOn(layouts)));
}

HideRuns::HideRuns(const LotPile& pile, const NestOptions& options, const PlanControl& control)
    : pile_(pile),
      options_(options),
      control_(control),
      deadline_(options.clock() + options.seconds * static_cast<double>(pile.hides.size())),
      searched_(pile.hides.size()),
      reasons_(pile.list.parts().size()) {}

const Job& HideRuns::job(std::size_t hide) {
    auto known = jobs_.find(hide);
    if (known == jobs_.end()) {
        known = jobs_.emplace(hide, pile_.load(hide)).first;
        known->second.list = pile_.list;
    }
    return known->second;
}

/// A hide that is searched twice takes time from those that have not had their turn.
double HideRuns::secondsFor(const Indexes& hides) {
    for (const std::size_t hide : hides) {
        searched_[hide] = true;
    }
    const auto sharers =
        static_cast<double>(std::ssize(hides) + std::ranges::count(searched_, false));
    return std::clamp((deadline_ - options_.clock()) / sharers, 0.0, options_.seconds);
}

void HideRuns::place(std::vector<LotStep>& steps, const Indexes& hides, const Tally& demand,
                     double shareOfTime) {
    if (hides.empty() || isNothing(demand)) {
        return;
    }
    const auto [list, parts] = listFor(pile_.list, demand);
    std::vector<Job> jobs;
    jobs.reserve(hides.size());
    PlanControl control{.stop = control_.stop};
    control.start.resize(hides.size());
    for (const std::size_t hide : hides) {
        jobs.push_back({job(hide).hide, list, job(hide).reach});
    }
    PlanProgress elsewhere;
    bool warm = false;
    for (const LotStep& step : steps) {
        const auto own = std::ranges::find(hides, step.hide);
        if (own == hides.end()) {
            elsewhere.hidesUsed += step.placements.empty() ? 0 : 1;
            elsewhere.partsPlaced += step.placements.size();
            continue;
        }
        for (Placement placement : step.placements) {
            placement.part = std::ranges::lower_bound(parts, placement.part) - parts.begin();
            control.start[own - hides.begin()].push_back(placement);
            warm = true;
        }
    }
    if (!warm) {
        control.start.clear();
    }
    if (control_.onImproved) {
        control.onImproved = [&](const PlanProgress& here) {
            control_.onImproved({elsewhere.hidesUsed + here.hidesUsed,
                                 elsewhere.partsPlaced + here.partsPlaced, here.yield});
        };
    }
    NestOptions options = options_;
    options.seconds = shareOfTime * secondsFor(hides);
    std::vector<Layout> layouts = planOrder(jobs, options, control);

    noteReasons(demand, layouts.back().unplaced, parts);
    const auto placed = static_cast<double>(partsOn(layouts));
    parts_ += placed;
    partsInHaste_ += isHasty(layouts, control_.stop) ? placed : 0;
    for (std::size_t i = 0; i < hides.size(); ++i) {
        for (Placement& placement : layouts[i].placements) {
            placement.part = parts[placement.part];
        }
        if (const auto step = std::ranges::find(steps, hides[i], &LotStep::hide);
            step != steps.end()) {
            step->placements = std::move(layouts[i].placements);
        } else if (!layouts[i].placements.empty()) {
            steps.push_back({hides[i], std::move(layouts[i].placements)});
        }
    }
}

void HideRuns::noteReasons(const Tally& demand, const std::vector<Unplaced>& left,
                           const Indexes& parts) {
    for (std::size_t part = 0; part < parts.size(); ++part) {
        std::optional<UnplacedReason>& known = reasons_[parts[part]];
        if (demand[parts[part]].total() > 0 && known != UnplacedReason::NoRoom) {
            const auto own = std::ranges::find(left, part, &Unplaced::part);
            const UnplacedReason reason = own == left.end() ? UnplacedReason::NoRoom : own->reason;
            // A small remnant says less of a part than a hide which it nearly fits.
            known = known && reason == UnplacedReason::TooLarge ? *known : reason;
        }
    }
}

bool HideRuns::wereHasty() const {
    return partsInHaste_ > parts_ / 2;
}

}  // namespace ark::stock
