// Work that is counted in steps, so that a run which was broken off can be repeated.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <stop_token>

namespace ark {

/// A step is about one comparison of two boxes or edges.
class StepBudget {
public:
    static constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

    /// The work is broken off `grace` steps after `interrupted` first says so. `mark` is then set,
    /// and a budget that is given a set mark breaks the same work off at the same step.
    explicit StepBudget(std::uint64_t steps, std::function<bool()> interrupted = {},
                        std::uint64_t* mark = nullptr, std::uint64_t grace = 0)
        : limit_(steps),
          interrupted_(std::move(interrupted)),
          mark_(mark),
          grace_(grace),
          breakAt_(mark != nullptr && *mark > 0 ? *mark - 1 : unlimited) {}

    /// For work that is better finished: after a stop it gets about a tenth of a second more.
    static StepBudget finishing(const std::stop_token& stop, std::uint64_t* mark = nullptr,
                                std::uint64_t steps = unlimited) {
        return StepBudget(
            steps, [stop] { return stop.stop_requested(); }, mark, 15'000'000);
    }

    /// A budget of so many steps, which it spends from this one. This one must outlive it.
    StepBudget share(std::uint64_t steps) {
        return StepBudget(steps, [this] {
            spend(stepsBetweenLooks);
            return over();
        });
    }

    void spend(std::uint64_t steps) { spent_ += steps; }
    std::uint64_t spent() const { return spent_; }
    std::uint64_t left() const { return limit_ - std::min(spent_, limit_); }
    /// The count of steps at which this share of what is left will be spent.
    std::uint64_t after(double share) const {
        return spent_ + static_cast<std::uint64_t>(share * static_cast<double>(left()));
    }

    bool over() {
        if (spent_ >= nextLook_ && !broken_) {
            look();
        }
        return broken_ || spent_ >= limit_;
    }
    bool wasBrokenOff() const { return broken_; }

private:
    static constexpr std::uint64_t stepsBetweenLooks = 50'000;

    void look() {
        nextLook_ = spent_ + stepsBetweenLooks;
        if (interrupted_ && interrupted_()) {
            breakAt_ = std::min(breakAt_, spent_ + grace_);
        }
        broken_ = spent_ >= breakAt_;
        if (broken_ && mark_ != nullptr) {
            *mark_ = spent_ + 1;
        }
    }

    std::uint64_t limit_;
    std::function<bool()> interrupted_;
    std::uint64_t* mark_;
    std::uint64_t grace_;
    std::uint64_t breakAt_;
    std::uint64_t spent_ = 0;
    std::uint64_t nextLook_ = 0;
    bool broken_ = false;
};

/// The marks of a search's budgets; 0 for work that ran to its end.
struct Breaks {
    std::uint64_t shuttle = 0;
    std::uint64_t exact = 0;
    /// Of a plan of sheets: filling them at all, and shortening the last.
    std::uint64_t sheets = 0;
    std::uint64_t lastSheet = 0;
    /// Of exact fits on one sheet after another.
    std::uint64_t tiles = 0;
};

}  // namespace ark
