#include "app/commands/scan.h"

#include "app/commands/photo.h"
#include "core/model/checks.h"
#include "core/model/limits.h"
#include "core/model/specks.h"
#include "hal/database/fingerprint.h"
#include "protocol/json/calibration_json.h"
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

void readPlacing(const protocol::Field& message, Scanned& scanned) {
    if (const auto continues = message.find("continues")) {
        scanned.continues = continues->flag();
    }
    if (const auto feed = message.find("feed")) {
        if (!scanned.continues.value_or(true)) {
            feed->fail(coded("scan_feed_of_new_hide"));
        }
        scanned.feed = feedIn(*feed);
        scanned.continues = true;
    }
    const bool adds = message.flag("adds", false);
    const std::array ways{adds, scanned.toStock, scanned.continues.value_or(false)};
    if (std::ranges::count(ways, true) > 1) {
        throw InputError(coded("scan_two_placings"));
    }
    scanned.arrival.placing = adds ? Placing::Adds : Placing::Replaces;
}

}  // namespace

double feedIn(const protocol::Field& feed) {
    checkRange(feed.number(), -limits::size, limits::size, "feed");
    return feed.number();
}

Scanned readScan(const protocol::Field& message, const Calibration* calibration,
                 const Settings& settings) {
    Messages warnings;
    HideScan scan = protocol::readHideScan(message);
    std::string print = hal::fingerprint(scan);
    const bool wholePicture = calibration != nullptr && isWholePicture(scan.outline, *calibration);
    if (calibration != nullptr) {
        calibration->expectPicture(protocol::readPictureSize(message));
        scan = (*calibration)(std::move(scan));
    }
    if (const std::size_t specks = dropSpecks(scan, settings.leastDefect)) {
        warnings.push_back(coded("specks_ignored", specks, settings.leastDefect));
    }
    Hide hide(scan, warnings);
    Scanned scanned{Arrival{std::move(hide), std::move(print)}, std::move(warnings),
                    message.flag("stock", false)};
    scanned.arrival.origin.provenance = protocol::readProvenance(message);
    readPlacing(message, scanned);
    scanned.photo = readPhoto(message, calibration, settings.table, scanned.warnings);
    scanned.arrival.hasPhoto = !scanned.photo.empty();
    if (wholePicture) {
        addCaution(scanned, coded("hide_is_whole_picture"));
    }
    addCaution(scanned, calibration != nullptr ? calibration->doubtOf(scan.outline) : Message());
    return scanned;
}

void addCaution(Scanned& scanned, const Message& caution) {
    if (!caution.empty()) {
        scanned.arrival.doubts.ofScan.push_back(caution);
        scanned.warnings.push_back(caution);
    }
}

}  // namespace ark::app
