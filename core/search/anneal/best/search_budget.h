// The stages of a search, and how long each runs: by the clock, or by a count of moves that repeats
// a run.
#pragma once

#include "core/nesting/options.h"
#include "core/nesting/step_budget.h"

namespace ark::best {

class SearchBudget;

/// One walker's share of one stage: so many moves, or so much time.
class Allowance {
public:
    /// Whether to make one more move. The first is always made.
    bool next();
    /// Counts moves that are made in a batch with the one that next() allowed.
    void spend(std::uint64_t moves) { made_ += moves; }
    /// Once true, what the stage has done is thrown away. Every loop that may take long asks.
    bool cancelled();
    std::function<bool()> watch() {
        return [this] { return cancelled(); };
    }
    std::uint64_t made() const { return made_; }
    /// Asks that the time of so many moves be kept back for the end of the search.
    void forecast(std::uint64_t moves) { forecast_ = moves; }

private:
    friend class SearchBudget;
    Allowance(const SearchBudget& budget, std::uint64_t moves, double until);

    const SearchBudget* budget_;
    std::uint64_t most_;
    double until_;
    double start_;
    double lastMove_ = Box::endless;
    std::uint64_t forecast_ = 0;
    std::uint64_t made_ = 0;
    bool cancelled_ = false;
};

/// What one kind of search does in the stages that SearchBudget::run() takes it through.
class Stages {
public:
    virtual ~Stages() = default;
    /// False ends the run before this stage.
    virtual bool begin(std::size_t /*stage*/) { return true; }
    /// Called on all the threads at once.
    virtual void work(std::size_t stage, unsigned thread, Allowance& allowance) = 0;
    virtual void end(std::size_t /*stage*/) {}
    /// In place of end(), for a stage that was cancelled. The record has no trace of it, so a
    /// search that is to be repeated must keep nothing of it.
    virtual void abandon() {}
};

/// Stage 0 fills the hide; the others anneal. The record holds the moves of each stage and thread,
/// and last a 1 if lattices were tried.
class SearchBudget {
public:
    static constexpr std::size_t stages = 25;

    /// The clock starts here. Throws InputError if the options' list of iterations does not suit.
    SearchBudget(const NestOptions& options, std::stop_token stop);

    /// Runs `findLattices` unless the record says not to, and stops it at its share of the time.
    /// True if it ran to its end; only then may its result be used.
    bool tryLattices(const std::function<void(std::stop_token)>& findLattices);
    /// Whether this stage is not to be begun.
    bool over(std::size_t stage) const;
    /// Runs the stages from `first` on. Returns the one that the search declined to begin, or
    /// `stages` if the budget ended the run.
    std::size_t run(Stages& search, std::size_t first = 0);

    /// Made in a stage that has been run.
    std::uint64_t moves(std::size_t stage, unsigned thread) const {
        return record_.iterations[stage * record_.threads + thread];
    }
    const SearchRecord& record() const { return record_; }

private:
    friend class Allowance;

    bool isPast(double time) const {
        return stop_.stop_requested() || (time < Box::endless && clock_() >= time);
    }
    Allowance allowance(std::size_t stage, unsigned thread) const;
    bool runStage(Stages& search, std::size_t stage);

    std::function<double()> clock_;
    std::vector<std::uint64_t> givenMoves_;
    double end_;
    double deadline_;
    double mostForecast_;
    /// Time kept back for making the last layout legal, and the longest that this has taken.
    double reserve_ = 0;
    double longestFinish_ = 0;
    std::stop_token stop_;
    SearchRecord record_;
};

/// A record's iterations end with the breaks, if there were any. This takes them off the options'.
Breaks takeBreaks(NestOptions& options);
SearchRecord withBreaks(SearchRecord record, const Breaks& breaks);

}  // namespace ark::best
