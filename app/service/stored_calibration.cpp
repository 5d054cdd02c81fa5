#include "app/service/stored_calibration.h"

#include "core/calibration/earlier_marks.h"
#include "protocol/json/calibration_json.h"

namespace ark::app {

namespace {

constexpr std::string_view calibrationNote = "calibration";
constexpr std::string_view keepsakesNote = "earlier_calibrations";

std::vector<CalibrationMarks> readKeepsakes(const std::string& text) {
    std::vector<CalibrationMarks> kept;
    try {
        const protocol::json::value list = protocol::parseJson(text.empty() ? "[]" : text);
        for (const protocol::Field& one : protocol::Field(list).elements()) {
            kept.push_back(protocol::readCalibrationMarks(one));
        }
    } catch (const InputError&) {
        kept.clear();  // they only serve a check, and must not bar the calibration in use
    }
    return kept;
}

}  // namespace

void StoredCalibration::recover(const hal::Storage& storage) {
    const std::string stored = storage.notes.get(calibrationNote);
    earlier_ = readKeepsakes(storage.notes.get(keepsakesNote));
    try {
        if (!stored.empty()) {
            use(std::make_shared<Calibration>(
                protocol::readStoredCalibration(protocol::Field(protocol::parseJson(stored)))));
        }
    } catch (const InputError& error) {
        damage_ = coded("calibration_damaged", error.message());
    }
}

void StoredCalibration::use(Pointer calibration) {
    calibration_ = std::move(calibration);
    damage_ = {};
    offsets_.holdToFrame(calibration_
                             ? std::optional(calibration_->marks().frame.value_or(MachineFrame()))
                             : std::nullopt);
}

std::vector<CalibrationMarks> StoredCalibration::keepsakes() const {
    constexpr std::size_t mostKept = 12;
    std::vector<CalibrationMarks> all = earlier_;
    if (calibration_) {
        MachineFrame frame = calibration_->marks().frame.value_or(MachineFrame());
        frame.workOffset = frame.workOffset ? frame.workOffset : offsets_.calibratedOffset();
        all.insert(all.begin(), keepsakeOf(*calibration_, frame));
    }
    all.resize(std::min(all.size(), mostKept));
    return all;
}

void StoredCalibration::replace(Pointer calibration, std::function<void()> done,
                                const hal::Worker::Failed& failed) {
    const std::vector<CalibrationMarks> earlier = keepsakes();
    queue_.attempt(
        [calibration = std::move(calibration), earlier](const hal::Storage& storage) {
            storage.notes.set(
                keepsakesNote,
                protocol::toJsonLine(protocol::jsonList(
                    earlier, [](const CalibrationMarks& kept) { return protocol::toJson(kept); })));
            storage.notes.set(
                calibrationNote,
                calibration ? protocol::toJsonLine(protocol::toJson(*calibration)) : "");
            return calibration;
        },
        [this, earlier, done = std::move(done)](Pointer stored) {
            earlier_ = earlier;
            use(std::move(stored));
            if (calibration_) {
                offsets_.calibrated(
                    calibration_->marks().frame.value_or(MachineFrame()).workOffset);
            } else {
                offsets_.uncalibrated();
            }
            done();
        },
        failed);
}

}  // namespace ark::app
