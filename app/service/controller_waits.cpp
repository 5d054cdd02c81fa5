#include "app/service/controller_waits.h"

#include <utility>

namespace ark::app {

bool ControllerWaits::isSettled() const {
    using enum hal::ControllerState;
    const hal::ControllerState state = session_.driver.status().state;
    const JobState& now = session_.machine.state();
    return state == Ready || state == Homing || session_.manual.isRunning() ||
           (state == Busy && stateAs<state::CutBegun>(now) != nullptr && !isChangingBlade(now));
}

void ControllerWaits::whenSettled(std::function<void(bool)> next) {
    if (isSettled()) {
        next(true);
        return;
    }
    settling_.push_back(std::move(next));
    if (!settleTimer_.running()) {
        settleTimer_.start(settings_.link.retrySeconds + settings_.driver.bootTime + 2,
                           [this] { endSettling(true); });
    }
}

void ControllerWaits::whenPolled(std::function<void(Poll)> next) {
    if (!session_.driver.poll()) {
        next(Poll::Impossible);
        return;
    }
    reportsBeforePoll_ = session_.driver.status().reports;
    polling_.push_back(std::move(next));
    pollTimer_.start(settings_.driver.timeout, [this] { endPolling(Poll::Silent); });
}

void ControllerWaits::whenHeld(std::function<void()> next) {
    if (!session_.driver.status().holding) {
        next();
        return;
    }
    holding_.push_back(std::move(next));
    if (!holdTimer_.running()) {
        holdTimer_.start(settings_.driver.timeout, [this] { endHolding(); });
    }
}

void ControllerWaits::cancel() {
    ++stops_;
    endSettling(false);
    endPolling(Poll::Cancelled);
}

void ControllerWaits::controllerChanged() {
    // Through timers, since a driver must not be given a task during its own event.
    if (!settling_.empty() && isSettled()) {
        settleTimer_.start(0, [this] { endSettling(true); });
    }
    if (!polling_.empty() && session_.driver.status().reports > reportsBeforePoll_) {
        pollTimer_.start(0, [this] { endPolling(Poll::Answered); });
    }
    if (!holding_.empty() && !session_.driver.status().holding) {
        holdTimer_.start(0, [this] { endHolding(); });
    }
}

void ControllerWaits::homed(bool done, const Message& remark) {
    if (homing_) {
        std::exchange(homing_, nullptr)(done, remark);
    }
}

void ControllerWaits::endSettling(bool go) {
    settleTimer_.cancel();
    for (const auto& next : std::exchange(settling_, {})) {
        next(go);
    }
}

void ControllerWaits::endPolling(Poll outcome) {
    pollTimer_.cancel();
    for (const auto& next : std::exchange(polling_, {})) {
        next(outcome);
    }
}

void ControllerWaits::endHolding() {
    for (const auto& next : std::exchange(holding_, {})) {
        next();
    }
}

}  // namespace ark::app
