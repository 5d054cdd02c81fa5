#include "app/page/history.h"

namespace ark::app {

const Draft* History::peek(int steps) const {
    const std::size_t place = at_ + steps;
    return place < drafts_.size() ? &drafts_[place] : nullptr;
}

void History::go(int steps) {
    at_ += peek(steps) != nullptr ? steps : 0;
}

void History::push(Draft draft) {
    constexpr std::size_t mostSteps = 100;
    constexpr std::size_t fewestSteps = 5;
    constexpr std::size_t mostPlacements = 25'000;
    drafts_.resize(at_ + 1);
    drafts_.push_back(std::move(draft));
    std::size_t placements = 0;
    for (const Draft& kept : drafts_) {
        placements += kept.layout->placements.size();
    }
    while (drafts_.size() > (placements > mostPlacements ? fewestSteps : mostSteps) + 1) {
        placements -= drafts_.front().layout->placements.size();
        drafts_.pop_front();
    }
    at_ = drafts_.size() - 1;
}

}  // namespace ark::app
