#include "core/search/anneal/pile/pile_search.h"

#include <cassert>
#include <numeric>

#include "core/search/invariants.h"

namespace ark::best {
namespace {

class PileStages final : public Stages {
public:
    PileStages(const Draft& empty, const std::vector<int>& wanted, Plan& best,
               const SearchBudget& budget, std::size_t first,
               const std::function<void(const Plan&)>& onImproved)
        : pile_(empty.pile()),
          tuning_(empty[empty.inUse().front()].scene().tuning()),
          parts_(std::accumulate(wanted.begin(), wanted.end(), 10.0)),
          best_(best),
          budget_(budget),
          first_(first),
          onImproved_(onImproved),
          found_(budget.record().threads) {
        Random seeds(budget.record().seed);
        for (unsigned i = 0; i < budget.record().threads; ++i) {
            walkers_.emplace_back(empty, wanted, seeds.next());
        }
    }

    bool begin(std::size_t stage) override {
        if (stage == first_ + 2) {
            const double moves = static_cast<double>(budget_.moves(stage - 1, 0)) *
                                 static_cast<double>(SearchBudget::stages - first_ - 1);
            const double affordable = moves / parts_ / tuning_.movesPerCycle;
            if (std::ranges::all_of(walkers_, &PileWalker::mixes)) {
                cycles_ = std::max(1.0, std::round(std::sqrt(affordable)));
            } else if (pile_.size() == 1) {
                // What lies beyond the first cycle is the shortener's.
                cycles_ = std::clamp(affordable / 2, 1.3, 2.5);
            }
        }
        from_ = to_;
        to_ = stage == first_
                  ? 0
                  : from_ + (cycles_ - from_) / static_cast<double>(SearchBudget::stages - stage);
        return true;
    }

    void work(std::size_t stage, unsigned thread, Allowance& allowance) override {
        if (stage == first_) {
            walkers_[thread].fill(allowance);
        } else {
            found_[thread] = walkers_[thread].anneal(
                {from_, to_, stage > first_ + 1 ? budget_.moves(stage - 1, thread) : 0,
                 stage + 1 == SearchBudget::stages, cycles_},
                best_, allowance);
        }
    }

    void end(std::size_t /*stage*/) override {
        for (std::optional<Plan>& plan : found_) {
            if (plan && plan->beats(best_)) {
                assert(placesNoCopyTwice(pile_.list(), plan->byHide));
                assert(isLegalOnEachHide(pile_.jobs(), plan->byHide));
                best_ = std::move(*plan);
                onImproved_(best_);
            }
        }
        if (to_ > 1.5 * tuning_.choosingEnds) {
            const PileWalker& leader =
                *std::ranges::min_element(walkers_, {}, &PileWalker::estimatedCost);
            for (PileWalker& walker : walkers_) {
                if (&walker != &leader) {
                    walker.follow(leader);
                }
            }
        }
    }

private:
    const Pile& pile_;
    const Tuning& tuning_;
    double parts_;
    Plan& best_;
    const SearchBudget& budget_;
    std::size_t first_;
    const std::function<void(const Plan&)>& onImproved_;
    std::vector<PileWalker> walkers_;
    std::vector<std::optional<Plan>> found_;
    /// The cycles of the whole search, and the span of them that this stage takes.
    double cycles_ = 1;
    double from_ = 0;
    double to_ = 0;
};

}  // namespace

Plan searchPile(const Pile& pile, std::span<const Scene* const> scenes,
                const std::vector<int>& wanted, Plan best, SearchBudget& budget,
                std::size_t firstStage, const std::function<void(const Plan&)>& onImproved) {
    if (const Draft empty(pile, scenes); !empty.inUse().empty()) {
        PileStages stages(empty, wanted, best, budget, firstStage, onImproved);
        budget.run(stages, firstStage);
    }
    return best;
}

}  // namespace ark::best
