#include "app/commands/scan.h"

#include "hal/database/fingerprint.h"
#include "protocol/json/costing_json.h"
#include "protocol/json/hide_json.h"

namespace ark::app {

namespace {

/// A bad threshold gives the picture's frame for an outline, and a frame begins at its origin.
bool isWholePicture(const Ring& outline, const Calibration& calibration) {
    constexpr double pixels = 2;
    const Box box = bounds(outline);
    return std::max(std::abs(box.low.x), std::abs(box.low.y)) <= pixels &&
           std::abs(signedArea(outline)) > 0.99 * box.width() * box.height() &&
           std::ranges::all_of(calibration.pairs(), [&](const PointPair& mark) {
               return box.grown(pixels).contains(mark.camera);
           });
}

}  // namespace

Scanned readScan(const protocol::Field& message, const Calibration* calibration) {
    Messages warnings;
    HideScan scan = protocol::readHideScan(message);
    std::string print = hal::fingerprint(scan);
    const bool wholePicture = calibration != nullptr && isWholePicture(scan.outline, *calibration);
    if (calibration != nullptr) {
        scan = (*calibration)(std::move(scan));
    }
    Hide hide(scan, warnings);
    Scanned scanned{Arrival{std::move(hide), std::move(print)}, std::move(warnings),
                    message.flag("stock", false)};
    scanned.arrival.origin.provenance = protocol::readProvenance(message);
    if (wholePicture) {
        addCaution(scanned, coded("hide_is_whole_picture"));
    }
    return scanned;
}

void addCaution(Scanned& scanned, const Message& caution) {
    if (!caution.empty()) {
        scanned.arrival.doubts.ofScan.push_back(caution);
        scanned.warnings.push_back(caution);
    }
}

}  // namespace ark::app
