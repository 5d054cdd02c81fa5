#include "core/search/anneal/pile/forecast.h"

#include "core/search/anneal/best/annealer.h"
#include "core/search/anneal/best/search_budget.h"
#include "core/search/anneal/pile/line_control.h"
#include "core/search/anneal/pile/prepared_pile.h"

namespace ark::best {
namespace {

/// Coarse, for the daemon's sake: these layouts are never cut.
constexpr double forecastCells = 3e5;
constexpr std::size_t burst = 12;

class Forecaster final : public Stages {
public:
    Forecaster(const Pile& pile, const PreparedPile& prepared, const SearchBudget& budget)
        : budget_(budget),
          scene_(*prepared.scenes().front()),
          draft_(pile, prepared.scenes()),
          demand_(scene_, wantedByKind(pile.list(), prepared.kinds())),
          annealer_(fastestKernels(), budget.record().seed),
          priceSums_(prepared.kinds().size()),
          countSums_(pile.size(), std::vector<double>(prepared.kinds().size())) {}

    void work(std::size_t stage, unsigned /*thread*/, Allowance& allowance) override {
        if (stage == 0) {
            fill(allowance);
            return;
        }
        // However many rounds a stage has, prices can move about as far in it.
        const auto moves = static_cast<double>(budget_.moves(stage - 1, 0));
        const double rate = scene_.tuning().forecastRate *
                            static_cast<double>(burst * draft_.pile().size()) / moves;
        anneal(static_cast<double>(stage) / SearchBudget::stages, std::min(rate, 0.03), allowance);
    }

    void fill(Allowance& allowance) {
        double leather = 0;
        for (const std::size_t hide : draft_.inUse()) {
            leather += draft_.pile().area(hide);
            demand_.aim(usualYield * leather / demand_.neededValue(), 0.9);
            draft_.change(hide, demand_, [&](Packing& packing, const Demand& own) {
                annealer_.sweep(packing, own, conditionsOf(0), [&] { return allowance.next(); });
            });
        }
    }

    /// `rate` is that of the prices in one round. Later stages weigh more in the result.
    void anneal(double progress, double rate, Allowance& allowance) {
        const Conditions conditions = conditionsOf(progress);
        while (allowance.next()) {
            demand_.aim(fillOf(draft_, demand_), scene_.tuning().surplusFirst);
            for (const std::size_t hide : draft_.inUse()) {
                draft_.change(hide, demand_, [&](Packing& packing, const Demand& own) {
                    for (std::size_t move = 0; move < burst && !allowance.cancelled(); ++move) {
                        annealer_.move(packing, own, conditions);
                    }
                });
                allowance.spend(burst);
            }
            demand_.review(draft_.counts(), rate);
            const double weight = progress * progress + 1e-6;
            weights_ += weight;
            for (std::size_t kind = 0; kind < priceSums_.size(); ++kind) {
                priceSums_[kind] += weight * demand_.price(kind);
                for (const std::size_t hide : draft_.inUse()) {
                    countSums_[hide][kind] += weight * draft_[hide].counts()[kind];
                }
            }
        }
    }

    std::optional<Forecast> result() const {
        if (weights_ == 0) {
            return std::nullopt;
        }
        const CutList& list = draft_.pile().list();
        Forecast found{std::vector<double>(list.parts().size()),
                       std::vector<double>(countSums_.size())};
        for (std::size_t index = 0; index < priceSums_.size(); ++index) {
            const Kind& kind = scene_.kinds()[index];
            const double price = priceSums_[index] / weights_;
            found.prices[kind.part] +=
                price * demand_.wanted(index) / list.wanted(kind.part).total();
            for (std::size_t hide = 0; hide < countSums_.size(); ++hide) {
                found.density[hide] += price * kind.area * countSums_[hide][index] / weights_ /
                                       draft_.pile().area(hide);
            }
        }
        return found;
    }

private:
    Conditions conditionsOf(double progress) const {
        Conditions conditions =
            conditionsAt(scene_, scene_.tuning().memory, scene_.partSize(), progress);
        // Each hide holds a few of every size here, and a real one many of a few.
        conditions.parting = conditions.mending = 0;
        return conditions;
    }

    const SearchBudget& budget_;
    const Scene& scene_;
    Draft draft_;
    PricedDemand demand_;
    Annealer annealer_;
    double weights_ = 0;
    std::vector<double> priceSums_;
    std::vector<std::vector<double>> countSums_;
};

}  // namespace

std::optional<Forecast> forecast(const Pile& pile, const NestOptions& options,
                                 const std::stop_token& stop, const Tuning& tuning) {
    NestOptions alone = options;
    alone.threads = 1;
    SearchBudget budget(alone, stop);
    const PreparedPile prepared(pile, tuning, forecastCells, [&] { return budget.over(0); });
    if (prepared.scenes().front() == nullptr) {
        return std::nullopt;
    }
    Forecaster forecaster(pile, prepared, budget);
    budget.run(forecaster);
    return stop.stop_requested() ? std::nullopt : forecaster.result();
}

}  // namespace ark::best
