#include "hal/controller/line_driver.h"

#include <utility>

namespace ark::hal {

void LineDriver::disconnected(const Message& why) {
    lines_.clear();
    current.state = ControllerState::Offline;
    current.detail = why;
    current.held = current.doorOpen = current.locked = false;
    // It may have run on, or rebooted, while we could not see it.
    current.needsHome = current.needsHome || task != Task::None || opened;
    reportFailure(coded("controller_link_lost", why));
    events.controllerChanged();
}

void LineDriver::received(std::string_view bytes) {
    constexpr std::size_t longestLine = 4096;
    lines_.append(bytes);
    while (const std::optional<std::string> line = lines_.take()) {
        if (online()) {
            handle(*line);
        }
    }
    if (lines_.size() > longestLine) {
        lines_.clear();
        wire.hangUp(coded("controller_no_line_ends"));
    }
}

void LineDriver::begin(Task next) {
    task = next;
    current.state = next == Task::Home ? ControllerState::Homing : ControllerState::Busy;
}

void LineDriver::complete(Proof proof, const Message& remark) {
    current.state = ControllerState::Ready;
    const Task done = std::exchange(task, Task::None);
    opened = opened && done == Task::Part;
    if (done == Task::Part) {
        events.partDone(proof);
    } else if (done == Task::Finish || done == Task::Unlock) {
        events.finished();
    } else if (done == Task::Home) {
        current.needsHome = false;
        current.doubtCause = {};
        events.homed(true, remark);
    }
    events.controllerChanged();
}

void LineDriver::needHoming(const Message& why) {
    if (!std::exchange(current.needsHome, true)) {
        current.doubtCause = why;
    }
}

void LineDriver::reportFailure(const Message& why) {
    const bool inJob = std::exchange(opened, false);
    const Task lost = std::exchange(task, Task::None);
    if (lost == Task::Home) {
        current.needsHome = true;
        events.homed(false, why);
    } else if (lost != Task::None || inJob) {
        events.failed(why);
    }
}

}  // namespace ark::hal
