#include <catch2/catch.hpp>
#include <utility>

#include "hal/controller/driver.h"
#include "tests/support/shapes.h"
#include "tools/arksim/grbl/machine.h"

namespace ark::hal {
namespace {

using Catch::Contains;
using tools::Fault;

/// The driver wired to the model of a table, on a clock of their own.
struct Bench : Wire, DriverEvents {
    explicit Bench(const tools::MachineOptions& options = {})
        : machine(
              options,
              {[this](const tools::Stroke& s) { cutLength += s.down ? distance(s.from, s.to) : 0; },
               [this](std::string_view event, long) { happened.emplace_back(event); }}),
          driver(makeDriver({}, *this, *this)) {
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
    void cut() { driver->cut({order, placement, toolpath[0], {}}); }

    void send(std::string_view bytes) override {
        sent += bytes;
        machine.receive(bytes);
    }
    std::size_t unsent() override { return 0; }
    void wakeIn(double seconds) override { wakeAt = clock + seconds; }
    double now() const override { return clock; }
    void hangUp(const std::string& why) override { hungUp = why; }

    void partDone(Proof /*proof*/) override { lengthWhenDone.push_back(cutLength); }
    void finished() override { news += "finished"; }
    void held(const std::string& why) override { news += "held: " + why; }
    void failed(const std::string& why) override { news += "failed: " + why; }
    void homed(bool done, const std::string& remark) override {
        news += (done ? "homed" : "not homed") + remark;
    }
    void controllerChanged() override {}

    Random random{1};
    Order order = test::makeOrder({test::part("ф Б", test::randomStar(random, {90, 90}, 30, 60))});
    Placement placement;
    Toolpath toolpath = planToolpath(order, {placement}, {});
    double wholeLength = perimeter(order.parts()[0].shape().outline);

    double clock = 0;
    std::optional<double> wakeAt;
    std::string sent;
    std::string hungUp;
    std::string news;
    double cutLength = 0;
    std::vector<double> lengthWhenDone;
    std::vector<std::string> happened;
    tools::Machine machine;
    std::unique_ptr<Driver> driver;
};

TEST_CASE("with the position in doubt, no lift moves the knife down") {
    for (const auto& [report, lifts] : {std::pair{"<Idle|MPos:0,0,0|WCO:0,0,-40>\n", false},
                                        {"<Idle|MPos:0,0,-41|WCO:0,0,-40>\n", true},
                                        {"<Idle|WPos:0,0,40>\n", false}}) {
        Bench bench;
        bench.driver->distrustPosition();
        bench.driver->received(report);
        SECTION(std::string("homing after ") + report) {
            bench.driver->home(false);
            bench.run(5);
            CHECK(bench.news == "homed");
            CHECK((bench.sent.find("G0 Z5") != std::string::npos) == lifts);
        }
        SECTION(std::string("jogging after ") + report) {
            bench.driver->jog({{10, 0}});
            bench.run(5);
            CHECK(bench.news == "finished");
            CHECK((bench.sent.find("G0 Z5") != std::string::npos) == lifts);
        }
    }
}

TEST_CASE("a part is done only when its last move is made, and then all is quiet") {
    Bench bench;
    REQUIRE(bench.driver->status().state == ControllerState::Ready);
    bench.cut();
    bench.run(10);
    REQUIRE(bench.lengthWhenDone.size() == 1);
    CHECK(bench.lengthWhenDone[0] == Approx(bench.wholeLength).margin(0.05));
    CHECK_FALSE(bench.machine.knifeDown());
    CHECK(std::ranges::count(bench.happened, "overflow") == 0);
    CHECK(std::ranges::count(bench.happened, "starved") == 0);
    CHECK(std::ranges::all_of(bench.sent, [](char c) { return c > 0 && c != '\r'; }));
    CHECK_THAT(bench.sent, !Contains("\n\n"));
    bench.driver->finish();
    bench.run(1);
    CHECK(bench.news == "finished");
    CHECK_FALSE(bench.wakeAt);
}

TEST_CASE("no fault lets an uncut part pass as cut") {
    const auto [fault, words, doubt] = GENERATE(table<Fault, std::string, bool>({
        {Fault::Reset, "ALARM:3", true},
        {Fault::QuietReset, "was reset", true},
        {Fault::Reboot, "was reset", true},
        {Fault::Alarm, "ALARM:1", true},
        {Fault::Error, "error:1", false},
        {Fault::Lose, "has not answered", false},
        {Fault::Garble, "no reply", true},
    }));
    Bench bench = Bench::with(fault, 30);
    bench.cut();
    bench.run(15);
    CHECK(bench.lengthWhenDone.empty());
    CHECK_THAT(bench.news, Catch::StartsWith("failed") && Contains(words));
    CHECK(bench.driver->status().state == ControllerState::Ready);
    CHECK(bench.driver->status().needsHome == doubt);
    CHECK_FALSE(bench.machine.nextEvent());
}

TEST_CASE("a refused lift is not followed by a travel, nor a refused travel by a plunge") {
    Bench bench = Bench::with(Fault::Error, GENERATE(2, 5));
    bench.cut();
    bench.run(5);
    CHECK_THAT(bench.news, Contains("\"G0 "));
    CHECK_THAT(bench.sent, !Contains("G1 "));
}

TEST_CASE("a silent controller is told to stop, and no line is sent twice") {
    Bench bench({.faults = {{30, Fault::Silence}}, .faultSeconds = 60});
    bench.cut();
    bench.run(10);
    CHECK_THAT(bench.news, Contains("does not answer"));
    CHECK_THAT(bench.sent, Catch::EndsWith("!\x18"));
    CHECK(bench.cutLength < bench.wholeLength);
    CHECK(bench.driver->status().needsHome);
}

TEST_CASE("a hold of any length, resumed at any moment, costs nothing") {
    Bench bench;
    bench.cut();
    bench.run(GENERATE(1.0, 1.199, 1.21));
    bench.driver->hold();
    bench.run(GENERATE(0.0, 0.02, 30.0));
    CHECK(bench.lengthWhenDone.empty());
    bench.driver->resume();
    bench.run(10);
    CHECK(bench.news.empty());
    CHECK(bench.lengthWhenDone.size() == 1);
}

TEST_CASE("a door pauses the part until it is closed and resumed") {
    Bench bench({.faults = {{30, Fault::Door}}, .faultSeconds = 5});
    bench.cut();
    bench.run(4);
    CHECK_THAT(bench.news, Catch::StartsWith("held"));
    CHECK(bench.driver->status().doorOpen);
    bench.run(20);
    CHECK_FALSE(bench.driver->status().doorOpen);
    CHECK(bench.lengthWhenDone.empty());
    bench.driver->resume();
    bench.run(10);
    CHECK(bench.lengthWhenDone.size() == 1);
}

TEST_CASE("abort keeps the position and lifts the knife") {
    Bench bench;
    bench.cut();
    bench.run(2);
    REQUIRE(bench.machine.knifeDown());
    bench.driver->abort();
    bench.run(2);
    CHECK_FALSE(bench.machine.knifeDown());
    CHECK_FALSE(bench.driver->status().needsHome);
    CHECK(bench.driver->status().state == ControllerState::Ready);
    CHECK(bench.lengthWhenDone.empty());
}

TEST_CASE("half a line left by an earlier sender is never completed") {
    Bench bench;
    bench.machine.receive("G1 F900 Z-1 X7");
    bench.driver->disconnected("test");
    bench.driver->connected();
    bench.run(1);
    bench.cut();
    bench.run(10);
    CHECK(bench.news.empty());
    CHECK(bench.cutLength == Approx(bench.wholeLength).margin(0.05));
}

TEST_CASE("a controller that powers up locked needs homing, which a pause breaks off") {
    Bench bench({.locked = true});
    CHECK(bench.driver->status().needsHome);
    bench.driver->home(false);
    bench.run(1);
    bench.driver->hold();
    bench.run(3);
    CHECK_THAT(std::exchange(bench.news, ""), Catch::StartsWith("not homed"));
    CHECK(bench.driver->status().needsHome);
    bench.driver->home(false);
    bench.run(4);
    CHECK(bench.news == "homed");
    CHECK_FALSE(bench.driver->status().needsHome);
}

}  // namespace
}  // namespace ark::hal
