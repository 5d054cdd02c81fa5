#include "core/search/anneal/sets/appraisal.h"

#include "core/search/anneal/pile/prepared_pile.h"
#include "core/search/anneal/sets/set_walker.h"

namespace ark::best {

namespace {

/// Coarse, since these layouts are never cut.
constexpr double appraisalCells = 1e6;
constexpr std::size_t movesPerLook = 100;

/// The field narrows from this stage on.
constexpr std::size_t firstCull = 6;

class Appraiser final : public Stages {
public:
    Appraiser(const Pile& pile, const PreparedPile& prepared, double area,
              const NestOptions& options, const Tuning& tuning)
        : pile_(pile),
          tuning_(tuning),
          area_(area),
          yields_(pile.size()),
          looks_(pile.size()),
          walkers_(pile.size()) {
        for (std::size_t hide = 0; hide < pile.size(); ++hide) {
            if (prepared.scenes()[hide] != nullptr && !pile.repeats(hide)) {
                walkers_[hide].emplace(*prepared.scenes()[hide], options, std::vector<Placement>{},
                                       options.seed + hide);
                open_.push_back(hide);
            }
        }
    }

    bool begin(std::size_t stage) override {
        kept_ = yields_;
        if (stage >= firstCull) {
            cull(1.0 / static_cast<double>(SearchBudget::stages - stage));
        }
        return open_.size() > 1;
    }

    void work(std::size_t stage, unsigned /*thread*/, Allowance& allowance) override {
        while (allowance.next() && !allowance.cancelled()) {
            const std::size_t hide =
                std::ranges::min(open_, {}, [&](std::size_t h) { return looks_[h]; });
            if (stage == 0 && looks_[hide] > 0) {
                return;
            }
            const double yield =
                walkers_[hide].value().look(movesPerLook, allowance) / pile_.area(hide);
            // The later looks count more, since the layout is still settling.
            yields_[hide] = std::lerp(yields_[hide], yield, std::min(1.0, 3.0 / ++looks_[hide]));
            allowance.spend(movesPerLook);
        }
    }

    void abandon() override { yields_ = kept_; }

    std::vector<double> result() const {
        std::vector<double> all(pile_.size());
        for (std::size_t hide = 0; hide < all.size(); ++hide) {
            all[hide] = pile_.repeats(hide) ? all[hide - 1] : gain_ * yields_[hide];
        }
        return all;
    }

private:
    double yieldOf(std::size_t hide) const {
        const double area = pile_.area(hide);
        return coverable(pile_.list(), gain_ * yields_[hide] * area, tuning_) / area;
    }

    /// Drops twice this share of the hides that are not needed, the worst first.
    void cull(double share) {
        std::ranges::stable_sort(open_, std::greater{}, [&](std::size_t h) { return yieldOf(h); });
        std::size_t needed = 0;
        for (double room = 0; needed < open_.size() && room < area_; ++needed) {
            room += yieldOf(open_[needed]) * pile_.area(open_[needed]);
        }
        const std::size_t kept = std::min(open_.size(), needed + 2 + needed / 3);
        owed_ += 2 * share * static_cast<double>(open_.size() - kept);
        for (; owed_ >= 1 && open_.size() > kept; --owed_) {
            open_.pop_back();
        }
    }

    const Pile& pile_;
    const Tuning& tuning_;
    double area_;
    /// What a hide holds in the end, over what a brief search finds.
    double gain_ = isElastic(pile_.list(), tuning_) ? 1.025 : 1.05;
    std::vector<double> yields_;
    std::vector<double> kept_;
    std::vector<int> looks_;
    std::vector<std::optional<SetWalker>> walkers_;
    std::vector<std::size_t> open_;
    double owed_ = 0;
};

}  // namespace

Appraisal appraise(const Pile& pile, double area, NestOptions options, const std::stop_token& stop,
                   const Tuning& tuning) {
    options.threads = 1;
    SearchBudget budget(options, stop);
    const PreparedPile prepared(pile, tuning, appraisalCells, [&] { return budget.over(0); });
    Appraiser appraiser(pile, prepared, area, options, tuning);
    budget.run(appraiser);
    return {appraiser.result(), budget.record()};
}

}  // namespace ark::best
