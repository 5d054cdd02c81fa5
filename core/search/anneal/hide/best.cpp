#include "core/search/anneal/hide/best.h"

#include "core/search/anneal/best/walker.h"
#include "core/search/anneal/hide/hide_search.h"
#include "core/search/lattice/lattice_fills.h"
#include "core/shuttle/shuttle.h"

namespace ark::best {
namespace {

/// Making a dense layout legal seldom takes longer than this many moves for each of its parts.
constexpr std::size_t legalisingMoves = 8;

class Search final : public HideSearch {
public:
    Search(const Job& job, const NestOptions& options, const NestControl& control, Breaks& breaks,
           const Tuning& tuning)
        : HideSearch(job, options, control, tuning), breaks_(breaks) {}

private:
    Result scored(std::vector<Placement> placements) const {
        Score score = scoreOf(job(), placements, options());
        return {std::move(placements), std::move(score)};
    }

    void start() override {
        StepBudget steps = StepBudget::finishing(stop(), &breaks_.shuttle);
        const std::optional<std::vector<Placement>>& known = options().shuttled;
        keep(scored(known ? *known : shuttledOn(job(), options().step, options().pinned, steps)));
        findLatticeStart();
    }

    void findLatticeStart() {
        std::vector<std::vector<Placement>> fills;
        Result filled;
        const auto find = [&](const std::stop_token& late) {
            fills = latticeFills(job(), options().pinned, late);
            if (!fills.empty() && !late.stop_requested()) {
                StepBudget steps(StepBudget::unlimited, [&] { return late.stop_requested(); });
                filled = scored(shuttledOn(job(), options().step, fills.front(), steps));
            }
        };
        if (suitsLattices(job().list, options().pinned) && budget().tryLattices(find) &&
            !fills.empty()) {
            lattice_ = fills.front();
            if (filled.score > bestSoFar().score) {
                keep(std::move(filled));
            }
        }
    }

    void prepare(const Scene& scene) override {
        Random seeds(options().seed);
        for (unsigned i = 0; i < options().threads; ++i) {
            walkers_.emplace_back(scene, options(), seeds.next());
        }
        candidates_.resize(options().threads);
        movesUnchecked_.resize(options().threads);
        demand_ = std::make_unique<OrderDemand>(scene, scene.container().area, options());
    }

    bool begin(std::size_t stage) override {
        return stage + 2 >= SearchBudget::stages || !isComplete();
    }

    std::optional<Result> walk(std::size_t stage, unsigned thread, Allowance& allowance) override {
        return stage == 0 ? fill(thread, *demand_, allowance)
                          : anneal(stage, thread, *demand_, allowance);
    }

    void end(std::size_t stage) override {
        HideSearch::end(stage);
        select(stage, candidates_[0][0].packing.scene().tuning());
    }

    static double progressOf(std::size_t stage) {
        return stage == 0 ? 0 : static_cast<double>(stage - 1) / (SearchBudget::stages - 2);
    }

    std::optional<Result> fill(unsigned thread, const OrderDemand& demand, Allowance& allowance) {
        Walker& walker = walkers_[thread];
        candidates_[thread].push_back(walker.fill(lattice_.empty() ? options().pinned : lattice_,
                                                  demand, [&] { return allowance.next(); }));
        return walker.preview(candidates_[thread][0], 0, bestSoFar().score, allowance);
    }

    std::optional<Result> anneal(std::size_t stage, unsigned thread, const OrderDemand& demand,
                                 Allowance& allowance) {
        Walker& walker = walkers_[thread];
        std::vector<Candidate>& own = candidates_[thread];
        while (own.size() < perThread_ && !allowance.cancelled()) {
            own.push_back(
                walker.fill(options().pinned, demand, [&] { return !allowance.cancelled(); }));
        }
        const double progress = progressOf(stage);
        walker.anneal(own, progress, allowance);
        rank(own);
        const std::size_t left = SearchBudget::stages - 1 - stage;
        const std::size_t repairStages = own[0].packing.scene().tuning().repairStages;
        const std::size_t parts = own[0].packing.size();
        // Once it has been legal, a late layout is no longer a loss, and the rest is spent on
        // repairs.
        allowance.forecast(left > repairStages ? legalisingMoves * parts : 0);
        if (left == 0 || left == repairStages) {
            return bestMadeLegal(walker, own, allowance);
        }
        movesUnchecked_[thread] += allowance.made();
        if (movesUnchecked_[thread] < parts * (progress > 0.6 ? 12 : 50)) {
            return std::nullopt;
        }
        movesUnchecked_[thread] = 0;
        return walker.preview(own[0], progress, bestSoFar().score, allowance);
    }

    std::optional<Result> bestMadeLegal(Walker& walker, std::vector<Candidate>& candidates,
                                        Allowance& allowance) const {
        std::optional<Result> best;
        for (Candidate& candidate : candidates) {
            const Score& toBeat = best ? best->score : bestSoFar().score;
            std::optional<Result> legal = walker.makeLegal(candidate, toBeat, allowance);
            if (legal && legal->score > toBeat) {
                best = std::move(legal);
            }
        }
        return best;
    }

    /// The best first, all by the demand of one, since each has its own discounts.
    static void rank(std::vector<Candidate>& candidates) {
        const OrderDemand judge = candidates.front().demand;
        std::ranges::stable_sort(candidates, std::greater{}, [&](const Candidate& candidate) {
            return judge.worthOfAll(candidate.packing.counts()) - candidate.overlapCost;
        });
    }

    /// A long search on few parts affords several candidates. The worst are replaced by copies of
    /// the best, and they grow fewer towards the end.
    void select(std::size_t stage, const Tuning& tuning) {
        const double progress = progressOf(stage);
        if (stage == 1) {
            const double affordable =
                static_cast<double>(budget().moves(stage, 0) * SearchBudget::stages) /
                static_cast<double>(candidates_[0][0].packing.size() + 1) /
                tuning.movesPerCandidate;
            firstCount_ = std::clamp(std::sqrt(affordable), 1.0, 32.0);
        }
        perThread_ = std::lround(std::max(1.0, firstCount_ * std::pow(tuning.lastShare, progress)));
        // A start from a lattice races a free one for a while.
        if (!lattice_.empty() && progress < 0.3) {
            perThread_ = std::max<std::size_t>(perThread_, 2);
        }
        if (progress < tuning.cullFrom || (!lattice_.empty() && progress < 0.3)) {
            return;
        }
        std::vector<Candidate> all;
        for (std::vector<Candidate>& own : candidates_) {
            std::ranges::move(own, std::back_inserter(all));
            own.clear();
        }
        rank(all);
        const std::size_t count = perThread_ * candidates_.size();
        culled_ += tuning.cullShare * static_cast<double>(count);
        const std::size_t dropped = std::min(static_cast<std::size_t>(culled_), count - 1);
        culled_ -= std::floor(culled_);
        const std::size_t kept = std::min(all.size(), count - dropped);
        for (std::size_t i = 0; i < count; ++i) {
            candidates_[i % candidates_.size()].push_back(all[i % kept]);
        }
    }

    Breaks& breaks_;
    std::unique_ptr<OrderDemand> demand_;
    std::vector<Placement> lattice_;
    std::vector<Walker> walkers_;
    std::vector<std::vector<Candidate>> candidates_;
    double firstCount_ = 1;
    std::size_t perThread_ = 1;
    double culled_ = 0;
    /// For each thread, since its last legal layout.
    std::vector<std::uint64_t> movesUnchecked_;
};

}  // namespace

Layout search(const Job& job, const NestOptions& options, const NestControl& control,
              Breaks& breaks, const Tuning& tuning) {
    return Search(job, options, control, breaks, tuning).run();
}

}  // namespace ark::best
