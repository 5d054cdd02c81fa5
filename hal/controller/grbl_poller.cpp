#include "hal/controller/grbl_poller.h"

#include <algorithm>
#include <utility>

namespace ark::hal {

void GrblPoller::start() {
    if (!running_) {
        restartSilence();
        repeatIf(true);
    }
}

void GrblPoller::repeatIf(bool wanted) {
    running_ = wanted;
    if (running_) {
        due_ = wire_.now() + interval_;
        wire_.wakeIn(interval_);
    }
}

void GrblPoller::keepUpWith(double feed) {
    constexpr double longestUnseen = 25;
    constexpr double shortest = 0.05;
    interval_ = std::min(longest_, std::max(shortest, 60 * longestUnseen / feed));
}

double GrblPoller::takeLateness() {
    const double late = running_ ? std::max(0.0, wire_.now() - due_) : 0;
    due_ += late;
    silentSince_ = std::min(wire_.now(), silentSince_ + late);
    return late;
}

void GrblPoller::request() {
    requested_ = true;
    wire_.send("?");
}

bool GrblPoller::noteReport() {
    restartSilence();
    requested_ = false;
    return !std::exchange(stale_, false);
}

}  // namespace ark::hal
