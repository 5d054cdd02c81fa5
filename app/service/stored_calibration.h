// The camera's calibration in use.
#pragma once

#include "app/service/storage_queue.h"
#include "core/calibration/calibration.h"

namespace ark::app {

class StoredCalibration {
public:
    using Pointer = std::shared_ptr<const Calibration>;

    StoredCalibration(StorageQueue& queue, OffsetGuard& offsets)
        : queue_(queue), offsets_(offsets) {}

    void recover(const hal::Storage& storage);
    /// Stores it, then uses it.
    void replace(Pointer calibration, std::function<void()> done,
                 const hal::Worker::Failed& failed);

    /// Null while hide coordinates are table coordinates.
    const Pointer& get() const { return calibration_; }
    /// Of this one and those before it, the newest first.
    std::vector<CalibrationMarks> keepsakes() const;
    /// Why the stored one could not be read; empty if it could.
    const Message& damage() const { return damage_; }
    /// Throws Refusal with that, since a hide would land in the wrong place.
    void expectSound() const { refuseFor(damage_); }

private:
    void use(Pointer calibration);

    StorageQueue& queue_;
    OffsetGuard& offsets_;
    Pointer calibration_;
    std::vector<CalibrationMarks> earlier_;
    Message damage_;
};

}  // namespace ark::app
