#include "app/session/interlock.h"

#include "protocol/control/messages.h"

namespace ark::app {

void refuseFor(const Message& obstacle) {
    if (!obstacle.empty()) {
        throw protocol::Refusal(obstacle);
    }
}

Message Interlock::runningMove() const {
    return manualMove_.empty() ? Message() : coded("manual_move_running", manualMove_);
}

Message Interlock::toAnyMove(bool driving) const {
    using hal::ControllerState;
    const hal::ControllerStatus& controller = driver_.status();
    if (!manualMove_.empty()) {
        return runningMove();
    }
    if (controller.state == ControllerState::Offline) {
        return coded("interlock_offline", controller.detail);
    }
    if (controller.doorOpen) {
        return coded("interlock_door");
    }
    if (controller.state == ControllerState::Homing) {
        return coded("interlock_homing");
    }
    if (controller.state != ControllerState::Ready && !driving) {
        return coded("interlock_stopping");
    }
    return {};
}

Message Interlock::toCutting(bool driving) const {
    if (!job_.storageFault().empty()) {
        return job_.storageFault();
    }
    const Message why = toAnyMove(driving);
    return why.empty() ? hal::objectionToCutting(driver_.status()) : why;
}

Message Interlock::toJob(bool driving) const {
    for (const Message& why : {toCutting(driving), offsets_.objection()}) {
        if (!why.empty()) {
            return why;
        }
    }
    if (scansUnderWay_ > 0 && job_.isOpen() && job_->startedAt == 0) {
        return coded("interlock_scan_under_way");
    }
    if (!job_.isOpen() || job_->origin.candidates.empty()) {
        return {};
    }
    Messages ids;
    for (const hal::StockName& candidate : job_->origin.candidates) {
        ids.emplace_back('"' + candidate.id + '"');
    }
    return coded("interlock_which_hide", joined(ids, ", "));
}

Message Interlock::setupObjection() const {
    const hal::ControllerStatus& controller = driver_.status();
    return controller.contradiction.empty() && !controller.memory.erased
               ? offsets_.objection()
               : hal::objectionToCutting(controller);
}

}  // namespace ark::app
