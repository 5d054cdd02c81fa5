// Watches the controller's work offset. A hide's coordinates hold only under the offset that was
// in force when the camera was calibrated and the hide was scanned. The camera's
// also need the scale that the machine had then.
#pragma once

#include "app/session/current_job.h"
#include "core/calibration/machine_frame.h"

namespace ark::app {

class OffsetGuard {
public:
    OffsetGuard(hal::Driver& driver, CurrentJob& job, const Gantry& gantry)
        : driver_(driver), job_(job), gantry_(gantry) {}

    /// Hides now come through a calibration made under this work offset, or under the next that
    /// the controller reports.
    void calibrated(std::optional<Point> workOffset);
    void uncalibrated();
    /// That of the calibration's marks, if there is a calibration.
    void holdToFrame(const std::optional<MachineFrame>& frame) { calibratedFrame_ = frame; }
    /// As the controller last reported it.
    MachineFrame frame() const;
    void hideScanned() { readsAtScan_ = askForOffset(); }
    void controllerChanged();

    const std::optional<Point>& calibratedOffset() const { return calibratedOffset_; }
    /// Why the calibration does not hold any more, with the remedy; empty if it does.
    Message objectionToCalibration() const;
    /// Why a change of the offset forbids cutting a hide, with the remedy; empty if none does.
    Message objection() const;

private:
    /// Has the offset read again, and returns the count of reads before that.
    std::uint64_t askForOffset();

    hal::Driver& driver_;
    CurrentJob& job_;
    Gantry gantry_;
    std::optional<MachineFrame> calibratedFrame_;
    std::optional<Point> calibratedOffset_;
    /// An offset is taken from the first read after these.
    std::optional<std::uint64_t> readsAtCalibration_;
    std::uint64_t readsAtScan_ = 0;
};

}  // namespace ark::app
