#include "core/search/anneal/sets/set_search.h"

#include "core/search/anneal/hide/hide_search.h"
#include "core/search/anneal/sets/set_walker.h"
#include "core/shuttle/shuttle.h"

namespace ark::best {

namespace {

class SetSearch final : public HideSearch {
public:
    SetSearch(const Job& job, const std::vector<Placement>& start, const NestOptions& options,
              const NestControl& control, Breaks& breaks, const Tuning& tuning)
        : HideSearch(job, options, control, tuning), start_(start), breaks_(breaks) {}

private:
    void start() override {
        StepBudget steps = StepBudget::finishing(stop(), &breaks_.shuttle);
        const std::optional<std::vector<Placement>>& known = options().shuttled;
        std::vector<Placement> first =
            known ? *known : shuttledOn(job(), options().step, legalOf(start_, steps), steps);
        Score score = scoreOf(job(), first, options());
        keep({std::move(first), std::move(score)});
    }

    void prepare(const Scene& scene) override {
        Random seeds(options().seed);
        for (unsigned i = 0; i < options().threads; ++i) {
            walkers_.emplace_back(scene, options(), start_, seeds.next());
        }
    }

    bool begin(std::size_t stage) override {
        return stage + 2 >= SearchBudget::stages || !isComplete();
    }

    std::optional<Result> walk(std::size_t stage, unsigned thread, Allowance& allowance) override {
        Result found = bestSoFar();
        walkers_[thread].work(stage, found, allowance);
        return found;
    }

    const std::vector<Placement>& start_;
    Breaks& breaks_;
    std::vector<SetWalker> walkers_;
};

}  // namespace

Layout searchSets(const Job& job, const std::vector<Placement>& start, const NestOptions& options,
                  const NestControl& control, Breaks& breaks, const Tuning& tuning) {
    return SetSearch(job, start, options, control, breaks, tuning).run();
}

}  // namespace ark::best
