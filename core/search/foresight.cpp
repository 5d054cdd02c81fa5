#include "core/search/foresight.h"

#include <numeric>

#include "core/search/anneal/pile/outlook.h"
#include "core/search/anneal/sets/appraisal.h"
#include "core/search/levels.h"
#include "core/search/nest.h"
#include "core/shuttle/shuttle.h"

namespace ark {
namespace {

/// An order of less than this share of the hide will probably end on it.
constexpr double lastHideShare = 0.6;
/// A yield below this, in percent, is bad on any leather.
constexpr double badYield = 30;

/// The mean share of the other hides that whole sets would cover; 0 if there are none.
double usualForSets(const Job& job, std::span<const Hide> others, const NestOptions& options,
                    const std::stop_token& stop, const best::Tuning& tuning) {
    if (others.empty()) {
        return 0;
    }
    std::vector<Job> jobs{job};
    for (const Hide& hide : others) {
        jobs.push_back({hide, job.list, job.reach});
    }
    const std::vector<double> yields =
        best::appraise(best::Pile(jobs), Box::endless, options, stop, tuning).yields;
    return std::reduce(yields.begin() + 1, yields.end()) / static_cast<double>(others.size());
}

}  // namespace

ForesightLayout nestWithForesight(const Job& job, std::span<const Hide> others,
                                  const NestOptions& options, const NestControl& control) {
    checkOptions(options);
    const double start = options.clock();
    const best::Tuning tuning;
    NestOptions priced = options;
    best::Outlook outlook;
    double usual = 0;
    if (options.method == Method::Best && options.iterations.size() <= 1 &&
        options.prices.empty() && job.list.wantedArea() > lastHideShare * job.hide.usableArea()) {
        NestOptions brief = options;
        if (control.onImproved) {
            for (Placement& placement : priced.pinned) {
                placement.pinned = true;
            }
            StepBudget steps(StepBudget::unlimited, [&] { return control.stop.stop_requested(); });
            std::vector<Placement> first = shuttledOn(job, options.step, priced.pinned, steps);
            if (!steps.wasBrokenOff()) {
                control.onImproved(first);
                priced.shuttled = std::move(first);
            }
        }
        brief.seconds *= tuning.forecastShare;
        for (std::uint64_t& moves : brief.iterations) {
            moves = static_cast<std::uint64_t>(static_cast<double>(moves) * tuning.forecastShare);
        }
        // The later levels only fill what the first leaves.
        const std::optional<Level> level = firstLevel(job, tally(job.list, options.pinned));
        const Job first = level ? Job{job.hide, level->list, job.reach} : job;
        if (wantsMatching(first.list, options.pinned)) {
            // A quota keeps the mix even, so no prices are needed.
            brief.seconds /= 2;
            usual = usualForSets(first, others, brief, control.stop, tuning);
        } else {
            outlook = best::lookAhead(first, others, brief, control.stop, tuning);
        }
        priced.seconds = std::max(0.0, start + options.seconds - options.clock());
        priced.prices = outlook.prices;
    }
    ForesightLayout found{nest(job, priced, control)};
    const double least = std::max(badYield, 100 * tuning.poorHideForSets * usual);
    found.setAside = !found.layout.unplaced.empty() &&
                     (outlook.relativeYield < tuning.poorHide ||
                      (options.method == Method::Best && !control.stop.stop_requested() &&
                       yieldPercent(job, found.layout.placements) < least));
    return found;
}

}  // namespace ark
