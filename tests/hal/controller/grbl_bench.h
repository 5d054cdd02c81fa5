// What the Grbl driver's tests share.
#pragma once

#include <catch2/catch.hpp>
#include <utility>

#include "hal/controller/driver.h"
#include "tests/support/shapes.h"
#include "tools/arksim/grbl/machine.h"

namespace ark::hal::grbl_test {

using tools::Fault;
using tools::Firmware;

/// The driver wired to the model of a table, on a clock of their own.
struct Bench : Wire, DriverEvents {
    explicit Bench(const tools::MachineOptions& options = {}, const DriverOptions& ours = {})
        : machine(options,
                  {[this](const tools::Stroke& s) {
                       cutLength += s.down ? distance(s.from, s.to) : 0;
                       if (s.down) {
                           marks.push_back(s);
                       }
                   },
                   [this](std::string_view event, long) { happened.emplace_back(event); }}),
          driver(makeDriver(ours, *this, *this)) {
        driver->connected();
        run(1);
    }

    static Bench with(Fault fault, long line) { return Bench({.faults = {{line, fault}}}); }

    void run(double seconds) {
        constexpr double tick = 0.004;
        for (const double end = clock + seconds; clock < end; clock += tick) {
            machine.advance(tick);
            // One byte at a time: nothing may depend on how replies are bunched.
            for (const char byte : machine.takeOutput()) {
                driver->received({&byte, 1});
            }
            if (wakeAt && clock >= *wakeAt) {
                wakeAt.reset();
                driver->wake();
            }
            if (!hungUp.empty()) {
                driver->disconnected(std::exchange(hungUp, ""));
            }
        }
    }
    void cut() { driver->cut({verified, 0, {}, workOffset}); }

    /// Returns the news of it.
    std::string home(bool here = false) {
        news.clear();
        driver->home(here);
        run(8);
        return std::exchange(news, "");
    }
    const ControllerStatus& status() const { return driver->status(); }

    void send(std::string_view bytes) override {
        sent += bytes;
        machine.receive(bytes);
    }
    std::size_t unsent() override { return 0; }
    void wakeIn(double seconds) override { wakeAt = clock + seconds; }
    double now() const override { return clock; }
    void hangUp(const Message& why) override { hungUp = why.text(); }

    void partDone(Proof /*proof*/) override { lengthWhenDone.push_back(cutLength); }
    void finished() override { news += "finished"; }
    void held(const Message& why) override { news += "held: " + why.text(); }
    void failed(const Message& why) override { news += "failed: " + why.text(); }
    void homed(bool done, const Message& remark) override {
        news += (done ? "homed" : "not homed") + remark.text();
    }
    void controllerChanged() override {}

    Random random{1};
    Order order = test::makeOrder({test::part("ф Б", test::randomStar(random, {90, 90}, 30, 60))});
    VerifiedCut verified{{{test::makeHide({"", test::rectangle(0, 0, 200, 200)}), order}, {{{}}}},
                         {},
                         {{0, 0}, {200, 200}}};
    std::optional<Point> workOffset;
    double wholeLength = perimeter(order.parts()[0].shape().outline);

    double clock = 0;
    std::optional<double> wakeAt;
    std::string sent;
    std::string hungUp;
    std::string news;
    double cutLength = 0;
    std::vector<double> lengthWhenDone;
    std::vector<std::string> happened;
    std::vector<tools::Stroke> marks;
    tools::Machine machine;
    std::unique_ptr<Driver> driver;
};

/// A pen on an output of its own, or one that the Z axis works while it is selected.
struct PenBench : Bench {
    PenBench(bool selected, tools::MachineOptions options = {})
        : Bench(withPen(std::move(options), selected),
                {.gcode = {
                     .tools = {selected
                                   ? protocol::ToolCodes{"pen", "M64 P1", "M65 P1", "", "", -0.5}
                                   : protocol::ToolCodes{"pen", "", "", "M64 P1", "M65 P1"}}}}) {}

    static tools::MachineOptions withPen(tools::MachineOptions options, bool selected) {
        options.tools = {{"pen", "M64 P1", "M65 P1", {20, 0}, selected}};
        return options;
    }
    static VerifiedCut linedSquare() {
        PartSpec square = test::part("square", test::rectangle(50, 50, 100, 100));
        square.marks = {{MarkKind::Line, {{60, 60}, {140, 60}}}};
        return {{test::sheetJob(200, 200, {square}), {{{}}}},
                {.tools = {{ToolKind::Pen, "pen", {20, 0}}}},
                {{0, 0}, {200, 200}}};
    }
    /// Returns in the middle of the line, which takes 8 seconds.
    void beginLine() {
        driver->cut({lined, 0, {.tools = {{.draw = 600}}}});
        run(4);
        REQUIRE(machine.anyToolOn());
    }

    VerifiedCut lined = linedSquare();
};

}  // namespace ark::hal::grbl_test
