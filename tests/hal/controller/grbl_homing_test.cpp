// Homing drags no tool, and guesses no axis's zero.
#include "tests/hal/controller/grbl_bench.h"

namespace ark::hal::grbl_test {
namespace {

using Catch::Contains;

TEST_CASE("a tool that the start-up lock keeps down is not dragged home") {
    PenBench bench(false, {.locked = true, .firmware = Firmware::GrblHal});
    REQUIRE(bench.home() == "homed");
    bench.beginLine();
    bench.machine.usePanel("reset");
    bench.run(3);
    CHECK(bench.status().toolMayBeDown);
    CHECK(bench.status().memory.toolLowered);
    const double drawn = bench.cutLength;
    CHECK_THAT(bench.home(), Contains("--tools-up"));
    bench.machine.usePanel("lift");
    bench.driver->confirmToolsUp();
    CHECK(bench.home() == "homed");
    CHECK(bench.cutLength == drawn);
    CHECK_FALSE(bench.status().memory.toolLowered);
}

TEST_CASE("the start-up lock asks nothing while only the knife's Z is down") {
    PenBench bench(false, {.locked = true, .firmware = Firmware::GrblHal});
    REQUIRE(bench.home() == "homed");
    bench.beginLine();
    while (!bench.machine.knifeDown()) {
        bench.run(0.5);
    }
    bench.machine.usePanel("reset");
    bench.run(3);
    const double cut = bench.cutLength;
    CHECK(bench.home() == "homed");
    CHECK(bench.cutLength == cut);
}

TEST_CASE("a knife whose height a restart has lost moves only if Z is homed first") {
    const bool zFirst = GENERATE(true, false);
    Bench bench({.firmware = Firmware::GrblHal,
                 .surfaceZ = -40,
                 .homingMasks = zFirst ? std::vector{4, 3} : std::vector{7}});
    REQUIRE(bench.home() == "homed");
    bench.cut();
    bench.run(3);
    REQUIRE(bench.machine.knifeDown());
    bench.machine.usePanel("reboot");
    bench.run(3);
    const double cut = bench.cutLength;
    bench.driver->jog({{10, 0}});
    bench.run(2);
    CHECK_THAT(bench.news, Contains("may be down"));
    CHECK(bench.status().toolMayBeDown == !zFirst);
    CHECK_THAT(bench.home(), Contains(zFirst ? "homed" : "--tools-up"));
    CHECK(bench.cutLength == cut);
}

TEST_CASE("an axis that the cycle leaves out needs the operator's word after a restart") {
    const auto [masks, axis] = GENERATE(table<std::vector<int>, std::string>(
        {{{3, 8}, "Z is not homed"}, {{4, 3}, "A is not homed"}, {{4, 8}, "for X and Y"}}));
    const Firmware firmware = GENERATE(Firmware::GrblHal, Firmware::FluidNc);
    CAPTURE(axis, firmware);
    Bench bench({.rotary = true, .firmware = firmware, .homingMasks = masks},
                {.gcode = {.rotary = true}});
    CHECK_THAT(bench.home(), Contains(axis) && Contains("--here"));
    CHECK_THAT(bench.home(true), Catch::StartsWith("homed"));
    // FluidNC may zero that axis in each cycle.
    CHECK_THAT(bench.home(),
               Catch::StartsWith(firmware == Firmware::FluidNc ? "not homed" : "homed"));
    bench.machine.usePanel("reboot");
    bench.run(3);
    CHECK_THAT(bench.home(), Contains(axis));
    CHECK(bench.status().needsHome);
}

TEST_CASE("a blade is parked at its zero, and its offset may not change unnoticed") {
    Bench bench({.rotary = true, .firmware = Firmware::GrblHal, .homingMasks = {4, 3, 8}},
                {.gcode = {.rotary = true}});
    bench.machine.usePanel("G10 L2 P1 A30");
    REQUIRE(bench.home() == "homed");
    bench.driver->finish();
    bench.run(2);
    CHECK_THAT(bench.sent, Contains("G0 A-30\n"));
    bench.machine.usePanel("G10 L2 P1 A75");
    bench.cut();
    bench.run(5);
    CHECK(bench.marks.empty());
    CHECK_THAT(bench.home(), Contains("from A30.000 to A75.000"));
    bench.machine.usePanel("G10 L2 P1 A30");
    CHECK(bench.home() == "homed");
}

TEST_CASE("an emergency stop is named, and one homing after its release recovers") {
    const Firmware firmware = GENERATE(Firmware::GrblHal, Firmware::FluidNc);
    const bool cutting = GENERATE(true, false);
    CAPTURE(firmware, cutting);
    Bench bench({.firmware = firmware});
    REQUIRE(bench.home() == "homed");
    if (cutting) {
        bench.cut();
        bench.run(2);
    }
    bench.machine.usePanel("estop");
    bench.run(5);
    const double cut = bench.cutLength;
    CHECK(bench.status().emergencyStop);
    CHECK((bench.news.find("emergency stop") != std::string::npos) == cutting);
    CHECK_THAT(bench.home(), Contains("emergency stop is pressed"));
    bench.machine.usePanel("release");
    bench.run(GENERATE(0.0, 5.0));
    CHECK(bench.home() == "homed");
    CHECK_FALSE(bench.status().emergencyStop);
    CHECK(bench.cutLength == cut);
}

TEST_CASE("a controller that cannot rule out laser mode works no knife on the spindle's output") {
    const Bench bench({.firmware = Firmware::Terse}, {.gcode = {.upCode = "M5", .downCode = "M3"}});
    CHECK_THAT(bench.status().contradiction.text(), Contains("laser mode"));
}

TEST_CASE("what a controller does not list stops a job before anything is cut") {
    Bench bench({.firmware = Firmware::Terse, .inches = GENERATE(true, false), .corner = {40, 25}});
    bench.cut();
    bench.run(10);
    CHECK_THAT(bench.news, Contains("left its path"));
    CHECK(bench.marks.empty());
}

}  // namespace
}  // namespace ark::hal::grbl_test
