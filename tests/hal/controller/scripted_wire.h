// A driver whose controller is played by the test, line by line and on a clock of its own.
#pragma once

#include <utility>

#include "hal/controller/driver.h"
#include "tests/support/shapes.h"

namespace ark::hal {

struct ScriptedWire : Wire, DriverEvents {
    explicit ScriptedWire(const DriverOptions& options)
        : driver(makeDriver(options, *this, *this)) {}

    void pass(double seconds) {
        for (const double end = clock + seconds; clock < end; clock += 0.01) {
            if (wakeAt && clock >= *wakeAt) {
                wakeAt.reset();
                driver->wake();
            }
            if (!hungUp.empty()) {
                driver->disconnected(std::exchange(hungUp, {}));
            }
        }
    }
    /// What was sent since the last call.
    std::string take() { return std::exchange(sent, {}); }
    void cut(const VerifiedCut& verified) const { driver->cut({verified, 0, {}}); }
    const ControllerStatus& status() const { return driver->status(); }

    void send(std::string_view bytes) override { sent += bytes; }
    std::size_t unsent() override { return queued; }
    void wakeIn(double seconds) override { wakeAt = clock + seconds; }
    double now() const override { return clock; }
    void hangUp(const Message& why) override { hungUp = why; }

    void partDone(Proof proof) override { news += proof == Proof::Cut ? "cut" : "sent"; }
    void finished() override { news += "finished"; }
    void held(const Message& why) override { news += "held: " + why.text(); }
    void failed(const Message& why) override { news += "failed: " + why.text(); }
    void homed(bool done, const Message& remark) override {
        news += done ? "" : "not homed: " + remark.text();
    }
    void controllerChanged() override {}

    double clock = 0;
    std::optional<double> wakeAt;
    std::size_t queued = 0;
    std::string sent;
    Message hungUp;
    std::string news;
    std::unique_ptr<Driver> driver;
};

/// One part with this outline, near the corner of a sheet.
inline VerifiedCut cutOf(const Ring& outline, std::optional<double> leastRemnant = std::nullopt) {
    return {{{test::makeHide({"", test::rectangle(0, 0, 1500, 500)}),
              test::makeOrder({test::part("p", outline)})},
             {{{}}}},
            {},
            {{-50, -50}, {2000, 2000}},
            leastRemnant};
}

}  // namespace ark::hal
