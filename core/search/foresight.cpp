#include "core/search/foresight.h"

#include "core/search/anneal/pile/outlook.h"
#include "core/search/nest.h"
#include "core/shuttle/shuttle.h"

namespace ark {
namespace {

/// An order of less than this share of the hide will probably end on it.
constexpr double lastHideShare = 0.6;
/// A yield below this, in percent, is bad on any leather.
constexpr double badYield = 30;

}  // namespace

ForesightLayout nestWithForesight(const Job& job, std::span<const Hide> others,
                                  const NestOptions& options, const NestControl& control) {
    checkOptions(options);
    const double start = options.clock();
    const best::Tuning tuning;
    NestOptions priced = options;
    best::Outlook outlook;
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
        outlook = best::lookAhead(job, others, brief, control.stop, tuning);
        priced.seconds = std::max(0.0, start + options.seconds - options.clock());
        priced.prices = outlook.prices;
    }
    ForesightLayout found{nest(job, priced, control)};
    found.setAside = !found.layout.unplaced.empty() &&
                     (outlook.relativeYield < tuning.poorHide ||
                      (options.method == Method::Best && !control.stop.stop_requested() &&
                       yieldPercent(job, found.layout.placements) < badYield));
    return found;
}

}  // namespace ark
