#include "core/search/anneal/best/search_budget.h"

#include <array>
#include <chrono>
#include <future>

namespace ark::best {
namespace {

std::size_t recordLength(unsigned threads) {
    return SearchBudget::stages * threads + 1;
}

constexpr std::array breakMarks{&Breaks::shuttle, &Breaks::exact, &Breaks::sheets,
                                &Breaks::lastSheet, &Breaks::tiles};

}  // namespace

Allowance::Allowance(const SearchBudget& budget, std::uint64_t moves, double until)
    : budget_(&budget), most_(moves), until_(until), start_(budget.clock_()) {}

bool Allowance::next() {
    if (made_ == 0 || (made_ < most_ && !budget_->isPast(until_))) {
        ++made_;
        return true;
    }
    lastMove_ = budget_->clock_();
    return false;
}

bool Allowance::cancelled() {
    cancelled_ = cancelled_ || budget_->isPast(budget_->deadline_);
    return cancelled_;
}

SearchBudget::SearchBudget(const NestOptions& options, std::stop_token stop)
    : clock_(options.clock),
      givenMoves_(options.iterations),
      end_(clock_() + options.seconds),
      deadline_(givenMoves_.empty() ? end_ + 0.03 * options.seconds + 0.05 : Box::endless),
      mostForecast_(0.4 * options.seconds),
      stop_(std::move(stop)),
      record_{options.seed, std::vector<std::uint64_t>(recordLength(options.threads)),
              options.threads, options.prices} {
    if (givenMoves_.size() == 1) {
        givenMoves_.assign(record_.iterations.size(),
                           std::max<std::uint64_t>(1, givenMoves_[0] / (stages - 1)));
        std::fill_n(givenMoves_.begin(), options.threads, StepBudget::unlimited);
    }
    if (!givenMoves_.empty() && givenMoves_.size() != record_.iterations.size()) {
        throw InputError(
            coded("nesting_iterations_mismatch", givenMoves_.size(), record_.iterations.size()));
    }
}

bool SearchBudget::tryLattices(const std::function<void(std::stop_token)>& findLattices) {
    if (givenMoves_.empty() ? isPast(end_) : givenMoves_.back() == 0) {
        return false;
    }
    std::stop_source late;
    const std::stop_callback relay(stop_, [&] { late.request_stop(); });
    std::future<void> work = std::async(std::launch::async, findLattices, late.get_token());
    if (givenMoves_.empty() && work.wait_for(std::chrono::duration<double>(
                                   (end_ - clock_()) / 3)) != std::future_status::ready) {
        late.request_stop();
    }
    work.get();
    record_.iterations.back() = late.stop_requested() ? 0 : 1;
    return record_.iterations.back() == 1;
}

bool SearchBudget::over(std::size_t stage) const {
    return isPast(deadline_) || (!givenMoves_.empty() && givenMoves_[stage * record_.threads] == 0);
}

Allowance SearchBudget::allowance(std::size_t stage, unsigned thread) const {
    if (!givenMoves_.empty()) {
        return {*this, givenMoves_[stage * record_.threads + thread], Box::endless};
    }
    const double now = clock_();
    const auto shares = static_cast<double>(stage == 0 ? 1 : stages - stage);
    return {*this, StepBudget::unlimited, now + (end_ - reserve_ - now) / shares};
}

std::size_t SearchBudget::run(Stages& search, std::size_t first) {
    for (std::size_t stage = first; stage < stages && !over(stage); ++stage) {
        if (!search.begin(stage)) {
            return stage;
        }
        if (!runStage(search, stage)) {
            search.abandon();
            break;
        }
        search.end(stage);
    }
    return stages;
}

bool SearchBudget::runStage(Stages& search, std::size_t stage) {
    const auto share = [&](unsigned thread) {
        Allowance own = allowance(stage, thread);
        search.work(stage, thread, own);
        return own;
    };
    std::vector<std::future<Allowance>> others;
    for (unsigned thread = 1; thread < record_.threads; ++thread) {
        others.push_back(std::async(std::launch::async, share, thread));
    }
    std::vector<Allowance> used{share(0)};
    for (std::future<Allowance>& other : others) {
        used.push_back(other.get());
    }
    if (std::ranges::any_of(used, &Allowance::cancelled_)) {
        return false;
    }
    for (unsigned thread = 0; thread < record_.threads; ++thread) {
        record_.iterations[stage * record_.threads + thread] =
            std::max<std::uint64_t>(used[thread].made(), 1);
    }
    const Allowance& first = used[0];
    const double now = clock_();
    const double lastMove = std::min(first.lastMove_, now);
    longestFinish_ = std::max(longestFinish_, now - lastMove);
    const double forecast = (lastMove - first.start_) * static_cast<double>(first.forecast_) /
                            static_cast<double>(moves(stage, 0));
    reserve_ = std::max(longestFinish_, std::min(forecast, mostForecast_));
    return true;
}

Breaks takeBreaks(NestOptions& options) {
    Breaks breaks;
    const std::size_t length = recordLength(options.threads);
    if (options.iterations.size() == length + breakMarks.size()) {
        for (std::size_t i = 0; i < breakMarks.size(); ++i) {
            breaks.*breakMarks.at(i) = options.iterations[length + i];
        }
        options.iterations.resize(length);
    }
    return breaks;
}

SearchRecord withBreaks(SearchRecord record, const Breaks& breaks) {
    if (std::ranges::any_of(breakMarks, [&](auto mark) { return breaks.*mark > 0; })) {
        // A layout that needed no stages is recorded as one move.
        if (record.iterations.size() == 1) {
            record.iterations.assign(recordLength(record.threads), 0);
        }
        for (const auto mark : breakMarks) {
            record.iterations.push_back(breaks.*mark);
        }
    }
    return record;
}

}  // namespace ark::best
