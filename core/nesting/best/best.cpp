#include "core/nesting/best/best.h"

#include <future>

#include "core/nesting/best/walker.h"
#include "core/nesting/lattice/lattice_fills.h"
#include "core/nesting/shuttle/shuttle.h"
#include "core/nesting/unplaced.h"

namespace ark::best {
namespace {

class Search {
public:
    Search(const Job& job, NestOptions options, const NestControl& control)
        : job_(job),
          options_(std::move(options)),
          control_(control),
          pace_(options_, control.stop) {
        for (Placement& placement : options_.pinned) {
            placement.pinned = true;
        }
    }

    Layout run(const Tuning& tuning) {
        keep(shuttledOn(options_.pinned));
        findLatticeStart();
        if (!pace_.over(0)) {
            const Scene scene(job_, options_.pinned, tuning, [&] { return pace_.over(0); });
            if (scene.ready()) {
                walk(scene);
            }
        }
        return {best_.placements, {}, {}, pace_.record()};
    }

private:
    Result shuttledOn(const std::vector<Placement>& placed) const {
        Shuttle shuttle(job_, options_.step, placed);
        for (const Batch& batch : wantedBatches(job_.order, placed)) {
            shuttle.fill(batch);
        }
        return {shuttle.placements(), scoreOf(job_, shuttle.placements(), options_.laterLeather)};
    }

    void findLatticeStart() {
        std::vector<std::vector<Placement>> fills;
        const auto find = [&](const std::stop_token& stop) {
            fills = latticeFills(job_, options_.pinned, stop);
        };
        if (suitsLattices(job_.order, options_.pinned) && pace_.tryLattices(find) &&
            !fills.empty()) {
            lattice_ = fills.front();
            if (Result filled = shuttledOn(lattice_); filled.score > best_.score) {
                keep(std::move(filled));
            }
        }
    }

    void keep(Result result) {
        best_ = std::move(result);
        if (control_.onImproved) {
            control_.onImproved(best_.placements);
        }
    }

    /// Whether all is placed that this hide could ever take.
    bool orderFits() {
        const Tally placed = tally(job_.order, best_.placements);
        bool someLeftOut = false;
        for (std::size_t i = 0; i < placed.size(); ++i) {
            if (placed[i] != job_.order.wanted(i)) {
                if (placed[i].total() > 0) {
                    return false;
                }
                someLeftOut = true;
            }
        }
        return !someLeftOut ||
               std::ranges::none_of(
                   findUnplaced(job_, best_.placements, true),
                   [](const Unplaced& left) { return left.reason == UnplacedReason::NoRoom; });
    }

    void walk(const Scene& scene) {
        std::vector<Walker> walkers;
        Random seeds(options_.seed);
        for (unsigned i = 0; i < options_.threads; ++i) {
            walkers.emplace_back(scene, options_, seeds.next());
        }
        for (std::size_t stage = 0; stage < Pace::stages && !pace_.over(stage); ++stage) {
            const bool squeezing = stage > 0 && orderFits();
            const auto work = [&](unsigned thread) {
                Shift shift = pace_.shift(stage, thread);
                if (stage == 0) {
                    walkers[thread].fill(lattice_, shift, best_);
                } else if (squeezing) {
                    walkers[thread].squeeze(shift, best_);
                } else {
                    walkers[thread].anneal(stage, shift, best_);
                }
                return shift;
            };
            std::vector<std::future<Shift>> others;
            for (unsigned thread = 1; thread < options_.threads; ++thread) {
                others.push_back(std::async(std::launch::async, work, thread));
            }
            std::vector<Shift> shifts{work(0)};
            for (std::future<Shift>& other : others) {
                shifts.push_back(other.get());
            }
            // A stage that was cut short leaves no trace, so the record repeats the run exactly.
            if (std::ranges::any_of(shifts, &Shift::wasCancelled)) {
                return;
            }
            collect(stage, walkers, shifts);
        }
    }

    void collect(std::size_t stage, std::vector<Walker>& walkers,
                 const std::vector<Shift>& shifts) {
        for (unsigned thread = 0; thread < walkers.size(); ++thread) {
            pace_.record(stage, thread, shifts[thread].made());
            std::optional<Result> found = walkers[thread].takeFound();
            if (found && found->score > best_.score) {
                keep(std::move(*found));
            }
        }
        pace_.reserve(walkers[0].hardeningTime(), walkers[0].hardeningForecast());
        const Walker& leader = *std::ranges::max_element(
            walkers, {}, [&](const Walker& w) { return w.meritFor(walkers[0]); });
        for (Walker& walker : walkers) {
            if (&walker != &leader) {
                walker.follow(leader);
            }
        }
    }

    const Job& job_;
    NestOptions options_;
    const NestControl& control_;
    Pace pace_;
    Result best_;
    std::vector<Placement> lattice_;
};

}  // namespace

Layout search(const Job& job, const NestOptions& options, const NestControl& control,
              const Tuning& tuning) {
    return Search(job, options, control).run(tuning);
}

}  // namespace ark::best
