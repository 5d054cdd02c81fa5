// How long each stage of a search runs: by the clock, or by a count of moves that repeats a run.
#pragma once

#include <algorithm>
#include <chrono>

#include "core/nesting/options.h"

namespace ark::best {

/// One walker's leave to work on one stage.
class Shift {
public:
    using Clock = std::chrono::steady_clock;

    Shift(std::uint64_t moves, Clock::time_point until, Clock::time_point deadline,
          std::stop_token stop)
        : most_(moves), until_(until), deadline_(deadline), stop_(std::move(stop)) {}

    /// Whether to make one more move. The first is always made.
    bool next() {
        const bool more =
            made_ == 0 || (made_ < most_ && !stop_.stop_requested() && Clock::now() < until_);
        made_ += more ? 1 : 0;
        return more;
    }
    /// Once true, what the stage has done is to be thrown away.
    bool cancelled() {
        cancelled_ = cancelled_ || stop_.stop_requested() || Clock::now() > deadline_;
        return cancelled_;
    }
    bool wasCancelled() const { return cancelled_; }
    std::uint64_t made() const { return made_; }

private:
    std::uint64_t most_;
    std::uint64_t made_ = 0;
    Clock::time_point until_;
    Clock::time_point deadline_;
    std::stop_token stop_;
    bool cancelled_ = false;
};

/// Stage 0 fills the hide; the others anneal. The record holds the moves of each stage and thread,
/// and last a 1 if lattices were tried.
class Pace {
public:
    static constexpr std::size_t stages = 25;

    /// The clock starts here. Throws InputError if the options' list of iterations does not suit.
    Pace(const NestOptions& options, std::stop_token stop);

    /// Runs `findLattices` unless the record says not to, and stops it at its share of the time.
    /// True if it ran to its end; only then may its result be used.
    bool tryLattices(const std::function<void(std::stop_token)>& findLattices);

    /// Whether this stage is not to be begun.
    bool over(std::size_t stage) const;
    Shift shift(std::size_t stage, unsigned thread) const;
    /// Keeps time back for making the last layout legal: the longest that this has taken, or the
    /// forecast as far as that leaves most of the time to the search.
    void reserve(Shift::Clock::duration longest, Shift::Clock::duration forecast) {
        reserve_ = std::max(longest, std::min(forecast, mostForecast_));
    }

    /// Notes a stage that was finished and not cancelled.
    void record(std::size_t stage, unsigned thread, std::uint64_t moves);
    const SearchRecord& record() const { return record_; }

private:
    std::vector<std::uint64_t> budget_;
    Shift::Clock::time_point end_;
    Shift::Clock::time_point deadline_;
    Shift::Clock::duration mostForecast_;
    Shift::Clock::duration reserve_{};
    std::stop_token stop_;
    SearchRecord record_;
};

}  // namespace ark::best
