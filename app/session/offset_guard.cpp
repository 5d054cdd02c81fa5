#include "app/session/offset_guard.h"

namespace ark::app {

std::uint64_t OffsetGuard::askForOffset() {
    const std::uint64_t reads = driver_.status().setupReads;
    if (reads > 0) {
        driver_.poll();
    }
    return reads;
}

void OffsetGuard::calibrated(std::optional<Point> workOffset) {
    calibratedOffset_ = workOffset;
    readsAtCalibration_ = workOffset ? std::nullopt : std::optional(askForOffset());
}

void OffsetGuard::uncalibrated() {
    calibratedOffset_.reset();
    readsAtCalibration_.reset();
}

void OffsetGuard::controllerChanged() {
    const hal::ControllerStatus& controller = driver_.status();
    // An offset that is left of an erased one is not the table's.
    if (!controller.workOffset || controller.memory.erased) {
        return;
    }
    if (readsAtCalibration_ && controller.setupReads > *readsAtCalibration_) {
        calibratedOffset_ = controller.workOffset;
        readsAtCalibration_.reset();
    }
    if (job_.isOpen() && !job_->workOffset && controller.setupReads > readsAtScan_) {
        job_->workOffset = controller.workOffset;
        if (job_.storageFault().empty()) {
            job_.save(false);
        }
    }
}

MachineFrame OffsetGuard::frame() const {
    constexpr int stepsOfX = 100;
    const hal::ControllerStatus& controller = driver_.status();
    const std::map<int, double>& settings = controller.settings;
    MachineFrame now{.gantry = gantry_};
    if (!controller.memory.erased) {
        now.workOffset = controller.workOffset;
    }
    if (settings.contains(stepsOfX) && settings.contains(stepsOfX + 1)) {
        now.steps = {settings.at(stepsOfX), settings.at(stepsOfX + 1)};
    }
    return now;
}

Message OffsetGuard::objectionToCalibration() const {
    Message change = hal::offsetChange(driver_.status(), calibratedOffset_);
    if (change.empty() && calibratedFrame_) {
        change = calibratedFrame_->changeTo(frame());
    }
    return change.empty() ? change
                          : coded("remedied", coded("offset_since_calibration", change),
                                  coded("offset_restore_or_calibrate"));
}

Message OffsetGuard::objection() const {
    if (Message why = objectionToCalibration(); !why.empty()) {
        return why;
    }
    const hal::ControllerStatus& controller = driver_.status();
    const Message change =
        job_.isOpen() ? hal::offsetChange(controller, job_->workOffset) : Message();
    return change.empty() ? change
                          : coded("remedied", coded("offset_since_scan", change),
                                  coded("offset_restore_or_scan"));
}

}  // namespace ark::app
