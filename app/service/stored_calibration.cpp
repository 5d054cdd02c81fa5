#include "app/service/stored_calibration.h"

#include "protocol/json/calibration_json.h"

namespace ark::app {
namespace {

constexpr std::string_view calibrationNote = "calibration";

}  // namespace

void StoredCalibration::recover(const hal::Storage& storage) {
    const std::string stored = storage.notes.get(calibrationNote);
    try {
        if (!stored.empty()) {
            calibration_ = std::make_shared<Calibration>(
                protocol::readStoredCalibration(protocol::Field(protocol::parseJson(stored))));
        }
    } catch (const InputError& error) {
        damage_ = coded("calibration_damaged", error.message());
    }
}

void StoredCalibration::replace(Pointer calibration, std::function<void()> done,
                                const hal::Worker::Failed& failed) {
    queue_.attempt(
        [calibration = std::move(calibration)](const hal::Storage& storage) {
            storage.notes.set(
                calibrationNote,
                calibration ? protocol::toJsonLine(protocol::toJson(*calibration)) : "");
            return calibration;
        },
        [this, done = std::move(done)](Pointer stored) {
            calibration_ = std::move(stored);
            damage_ = {};
            if (calibration_) {
                offsets_.calibrated(std::nullopt);
            } else {
                offsets_.uncalibrated();
            }
            done();
        },
        failed);
}

}  // namespace ark::app
