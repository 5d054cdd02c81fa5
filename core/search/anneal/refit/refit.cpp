#include "core/search/anneal/refit/refit.h"

#include "core/search/anneal/hide/hide_search.h"
#include "core/search/anneal/refit/refit_walker.h"
#include "core/shuttle/shuttle.h"
#include "core/verify/verify.h"

namespace ark::best {
namespace {

/// On the last hide, the search of a pile takes over after so many stages at the latest.
constexpr std::size_t lastHideStages = 10;

class Refit final : public HideSearch {
public:
    Refit(const Job& job, const RefitStart& start, const NestOptions& options,
          const NestControl& control, const Tuning& tuning)
        : HideSearch(job, options, control, tuning),
          start_(start),
          targets_(job, start, tuning),
          stages_(start.last ? lastHideStages : SearchBudget::stages) {}

private:
    /// The parts that fit just where they are.
    std::vector<Placement> legalOfStart(StepBudget& steps) const {
        // An exact fit misses clearances by a hair, which the verifier allows and fits() does not.
        std::vector<Placement> whole = options().pinned;
        whole.insert(whole.end(), start_.placements.begin(), start_.placements.end());
        if (verify(job(), whole).empty()) {
            return whole;
        }
        FreeLeather leather(job());
        for (const Placement& placement : options().pinned) {
            leather.place(placement);
        }
        for (const Placement& placement : start_.placements) {
            steps.spend(Template::stepsToMake(job().list.parts()[placement.part]));
            if (!steps.over() && leather.fits(placement)) {
                leather.place(placement);
            }
        }
        return leather.placements();
    }

    /// The shuttle fills those up, due copies first.
    void start() override {
        StepBudget steps = StepBudget::finishing(stop());
        const std::vector<Placement> kept = legalOfStart(steps);
        Shuttle shuttle(job(), options().step, kept);
        const Tally placed = tally(job().list, kept);
        for (Batch batch : wantedBatches(job().list, kept)) {
            batch.count =
                targets_.due(batch.part, batch.mirrored) - placed[batch.part].of(batch.mirrored);
            if (batch.count > 0) {
                shuttle.fill(batch, steps);
            }
        }
        for (const Batch& batch : wantedBatches(job().list, shuttle.placements())) {
            shuttle.fill(batch, steps);
        }
        keep({shuttle.placements(), targets_.scoreOf(tally(job().list, shuttle.placements()))});
    }

    void prepare(const Scene& scene) override {
        Random seeds(options().seed);
        for (unsigned i = 0; i < options().threads; ++i) {
            walkers_.emplace_back(scene, targets_, options().pinned, start_.placements,
                                  seeds.next());
        }
        fewParts_ = usualYield * scene.container().area <
                    scene.tuning().rememberedParts * std::pow(scene.partSize(), 2);
    }

    bool begin(std::size_t stage) override {
        return stage < stages_ && (stage == 0 || !isComplete());
    }

    std::optional<Result> walk(std::size_t stage, unsigned thread, Allowance& allowance) override {
        Result found = bestSoFar();
        if (stage == 0) {
            walkers_[thread].repair(found, allowance);
        } else if (fewParts_) {
            walkers_[thread].annealInCycles(found, allowance);
        } else {
            walkers_[thread].anneal(
                static_cast<double>(stage - 1) / static_cast<double>(stages_ - 2),
                stages_ - 1 - stage, found, allowance);
        }
        return found;
    }

    /// No record repeats this search, so every legal find may be kept.
    void abandon() override { keepBetterFinds(); }

    const RefitStart& start_;
    PlanTargets targets_;
    std::size_t stages_;
    std::vector<RefitWalker> walkers_;
    bool fewParts_ = false;
};

}  // namespace

std::vector<Placement> refit(const Job& job, const RefitStart& start, const NestOptions& options,
                             const NestControl& control, const Tuning& tuning) {
    return Refit(job, start, options, control, tuning).run().placements;
}

}  // namespace ark::best
