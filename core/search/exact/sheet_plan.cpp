#include "core/search/exact/sheet_plan.h"

#include <array>

#include "core/search/exact/panel_filler.h"
#include "core/search/exact/panel_fit.h"

namespace ark::exact {
namespace {

using Plan = std::vector<Panels>;
constexpr std::uint64_t noLimit = std::numeric_limits<std::uint64_t>::max();

/// A longer turn goes half into more plans and half into better sheets.
constexpr double triesPerRootStep = 0.15;
constexpr double correctionRate = 0.2;
/// The last sheet is nearly empty through no fault of its panels.
constexpr double mostCorrection = 1.3;
/// The share of exchanges that take two sheets at once.
constexpr double twoSheets = 0.3;
/// The share of a sheet that an exchange may lose.
constexpr double allowedLoss = 0.0015;
constexpr double waitingRate = 0.001;

class Planner {
public:
    /// Once `effort` is over the sheets are only filled plainly, until `whole` is over too.
    Planner(const PanelJob& job, StepBudget& effort, StepBudget& whole, std::uint64_t seed)
        : job_(job),
          effort_(effort),
          whole_(whole),
          filler_(job, effort, seed),
          wanted_(job.counts()) {
        filler_.endPlainFillsWhen([this] {
            whole_.spend(effort_.spent() - whole_.spent());
            return whole_.over();
        });
        // Defects can leave a panel no room although the sheet is large enough.
        for (std::size_t i = 0; i < wanted_.size() && !job.obstacles.empty(); ++i) {
            std::vector<int> one(wanted_.size());
            one[i] = 1;
            wanted_[i] = filler_.bestFill(one, job.areas, 0, 0).empty() ? 0 : wanted_[i];
        }
    }

    Plan run(std::size_t sheets) {
        if (job_.areaOf(wanted_) <= job_.sheetArea() * static_cast<double>(sheets) * (1 + 1e-6)) {
            best_ = build(job_.areas, noLimit, 0);
            // The two take turns, so that both have run whenever the clock ends the search.
            std::vector<double> values = job_.areas;
            std::uint64_t turn = 4'000'000;
            for (int idle = 0; idle < 8 && !effort_.over() && !solved(); turn += turn / 2) {
                const auto before = rankOf(best_);
                correctValues(values, effort_.spent() + turn);
                exchange(effort_.spent() + turn);
                idle = rankOf(best_) < before ? 0 : idle + 1;
            }
            if (best_.size() <= sheets) {
                return best_;
            }
        }
        Plan plan = build(job_.values(), sheets, 2000);
        return best_.empty() ? plan : betterOf(std::move(plan), sheets);
    }

private:
    /// Fewer sheets, and then less on the emptiest.
    std::pair<std::size_t, double> rankOf(const Plan& plan) const {
        return {plan.size(), plan.empty() ? 0 : job_.areaOf(plan.back())};
    }

    bool solved() const {
        const auto [sheets, last] = rankOf(best_);
        return sheets <= 1 || job_.areaOf(wanted_) - last >=
                                  job_.sheetArea() * static_cast<double>(sheets - 1) * (1 - 1e-6);
    }

    void sort(Plan& plan) const {
        std::ranges::stable_sort(plan, std::greater{},
                                 [&](const Panels& panels) { return job_.areaOf(panels); });
    }

    /// The plan, or the most valuable sheets of the best whole plan.
    Plan betterOf(Plan plan, std::size_t sheets) {
        const std::vector<double> values = job_.values();
        const auto valueOf = [&](const Panels& panels) { return filler_.valueOf(panels, values); };
        std::ranges::stable_sort(best_, std::greater{}, valueOf);
        best_.resize(sheets);
        double lead = 0;
        for (std::size_t i = 0; i < sheets; ++i) {
            lead += valueOf(best_[i]) - (i < plan.size() ? valueOf(plan[i]) : 0);
        }
        sort(best_);
        return lead > 0 ? best_ : std::move(plan);
    }

    /// Fills sheet after sheet, and repeats each layout for as long as its panels are wanted.
    Plan build(const std::vector<double>& values, std::size_t sheets, std::size_t tries) {
        Plan plan;
        std::vector<int> left = wanted_;
        while (plan.size() < sheets) {
            const std::vector<int> before = left;
            const Panels panels = filler_.bestFill(left, values, tries, noLimit);
            if (panels.empty()) {
                break;
            }
            std::size_t repeats = sheets - plan.size() - 1;
            for (std::size_t i = 0; i < left.size(); ++i) {
                if (left[i] < before[i]) {
                    repeats = std::min<std::size_t>(repeats, left[i] / (before[i] - left[i]));
                }
            }
            for (std::size_t i = 0; i < left.size(); ++i) {
                left[i] -= static_cast<int>(repeats) * (before[i] - left[i]);
            }
            plan.insert(plan.end(), repeats + 1, panels);
        }
        sort(plan);
        return plan;
    }

    /// Sequential value correction: a panel that lay on wasteful sheets is worth more next time,
    /// and so is placed while there is still a choice of neighbours.
    void correctValues(std::vector<double>& values, std::uint64_t until) {
        const auto tries = static_cast<std::size_t>(
            triesPerRootStep * std::sqrt(static_cast<double>(until - effort_.spent())));
        while (effort_.spent() < until && !effort_.over() && !solved()) {
            Plan plan = build(values, noLimit, tries);
            if (whole_.wasBrokenOff()) {
                return;
            }
            std::vector<double> cost(values.size());
            const double usual = job_.areaOf(wanted_) / static_cast<double>(plan.size());
            for (const Panels& panels : plan) {
                const double share =
                    std::min(usual / filler_.valueOf(panels, values), mostCorrection);
                for (const Panel& panel : panels) {
                    const std::size_t want = job_.shapes[panel.shape].want;
                    cost[want] += share * values[want] / wanted_[want];
                }
            }
            double total = 0;
            for (std::size_t i = 0; i < values.size(); ++i) {
                values[i] += wanted_[i] > 0 ? correctionRate * (cost[i] - values[i]) : 0;
                total += values[i] * wanted_[i];
            }
            for (double& value : values) {
                value *= job_.areaOf(wanted_) / total;
            }
            if (rankOf(plan) < rankOf(best_)) {
                best_ = std::move(plan);
            }
        }
    }

    /// Keeps the plan if the pool fits on one more sheet, and that beats the best.
    void record(const Plan& plan, std::vector<int> pool) {
        const double area = job_.areaOf(pool);
        if (area > 0 && area > rankOf(best_).second - 1e-6) {
            return;
        }
        Panels last = filler_.bestFill(pool, job_.areas, 30, noLimit);
        if (job_.areaOf(pool) == 0) {
            best_ = plan;
            best_.push_back(std::move(last));
            std::erase_if(best_, [](const Panels& panels) { return panels.empty(); });
            sort(best_);
        }
    }

    /// It rises faster than the value, so that waste gathers where a panel may fit in it.
    double meritOf(const Panels& panels, const std::vector<double>& values) const {
        const double value = filler_.valueOf(panels, values);
        return value * (1 + 0.3 * value / job_.sheetArea());
    }

    /// Ruin and recreate: the emptiest sheet is tipped into a pool, and the others swap panels
    /// with it, one or two sheets at a time. Panels gain value while they wait in the pool.
    void exchange(std::uint64_t until) {
        Plan plan;
        std::vector<int> pool;
        std::vector<int> trialPool;
        std::vector<double> values;
        std::array<Panels, 2> trials;
        Random& random = filler_.random();
        for (std::size_t move = 0; effort_.spent() < until && !effort_.over(); ++move) {
            if (plan.size() + 1 != best_.size() || move == 0) {
                if (solved()) {
                    return;
                }
                plan.assign(best_.begin(), best_.end() - 1);
                pool.assign(wanted_.size(), 0);
                for (const Panel& panel : best_.back()) {
                    ++pool[job_.shapes[panel.shape].want];
                }
                values = job_.areas;
            }
            const std::array chosen{random.below(plan.size()), random.below(plan.size())};
            const std::size_t count = chosen[0] != chosen[1] && random.chance(twoSheets) ? 2 : 1;
            trialPool = pool;
            for (std::size_t i = 0; i < count; ++i) {
                trials[i] = plan[chosen[i]];
                filler_.ruin(trials[i], trialPool);
            }
            double gain = 0;
            for (std::size_t i = 0; i < count; ++i) {
                filler_.fill(trials[i], trialPool, values, true);
                gain += meritOf(trials[i], values) - meritOf(plan[chosen[i]], values);
            }
            if (gain >= -allowedLoss * job_.sheetArea() * random.unit()) {
                for (std::size_t i = 0; i < count; ++i) {
                    plan[chosen[i]].swap(trials[i]);
                }
                if (pool != trialPool) {
                    pool.swap(trialPool);
                    record(plan, pool);
                }
            }
            if (move % (4 * plan.size()) == 0) {
                for (std::size_t i = 0; i < values.size(); ++i) {
                    const double aim = job_.areas[i] * (pool[i] > 0 ? 2 : 1);
                    values[i] += waitingRate * (aim - values[i]);
                }
            }
        }
    }

    const PanelJob& job_;
    StepBudget& effort_;
    StepBudget& whole_;
    PanelFiller filler_;
    std::vector<int> wanted_;
    Plan best_;
};

}  // namespace

std::optional<std::vector<std::vector<Placement>>> planSheets(const Job& job,
                                                              const SheetPlanOptions& options,
                                                              Breaks& breaks,
                                                              const std::stop_token& stop) {
    const std::optional<PanelJob> panels = asPanelJob(job, wantsOf(job.list, {}, {}), {});
    if (!panels) {
        return std::nullopt;
    }
    const auto effortFor = [&](double share, double until, std::uint64_t& mark) {
        return StepBudget(
            static_cast<std::uint64_t>(share * static_cast<double>(options.steps)),
            [&, until] {
                return stop.stop_requested() || (options.isPast && options.isPast(until));
            },
            &mark);
    };
    StepBudget planning = effortFor(0.95, 0.95, breaks.exact);
    StepBudget whole = StepBudget::finishing(stop, &breaks.sheets);
    Plan plan = Planner(*panels, planning, whole, options.seed).run(options.sheets);
    if (!plan.empty()) {
        constexpr std::uint64_t enough = 100'000'000;
        StepBudget squeezing = effortFor(0.05, 1, breaks.lastSheet);
        plan.back() = squeezed(*panels, plan.back(), squeezing, std::min(squeezing.left(), enough));
    }
    std::vector<std::vector<Placement>> sheets;
    for (const Panels& sheet : plan) {
        sheets.push_back(panels->placementsOf(sheet));
    }
    return sheets;
}

}  // namespace ark::exact
