// A link that changes and loses bytes.
#include "tests/hal/controller/grbl_bench.h"

namespace ark::hal::grbl_test {
namespace {

using Catch::Contains;

TEST_CASE("a damaged move stops the machine, and its part is not done") {
    const std::string change =
        GENERATE("Z-1/Z1", "G0 Z5/G0 X5@2", "G90/G91", "G21/G20", "G1 X150/G1 X50", "G0 X/G0 X1",
                 "G1 Z/;1 Z", "F6000/F9000", "G1 X150 /G1 X150\n");
    CAPTURE(change);
    PenBench bench(false);
    bench.machine.usePanel("G0 X3 Y3 Z2");
    bench.machine.usePanel("change " + change);
    bench.driver->cut({bench.lined, 0, {.tools = {{.draw = 3000}}}});
    bench.run(30);
    REQUIRE(std::ranges::any_of(bench.happened,
                                [](const std::string& e) { return e.starts_with("noise"); }));
    CHECK(bench.lengthWhenDone.empty());
    CHECK_THAT(bench.news, Catch::StartsWith("failed"));
    CHECK_FALSE(bench.machine.nextEvent());
}

TEST_CASE("a travel that goes wrong is not followed by a plunge") {
    Bench bench;
    bench.machine.usePanel("change G0 X/G0 X1");
    bench.cut();
    bench.run(15);
    CHECK_THAT(bench.news, Contains("left its path"));
    CHECK(bench.marks.empty());
}

TEST_CASE("the tip of a narrow spike cannot be left out unseen") {
    Bench bench;
    const PartSpec spike = test::part(
        "spike", {{10, 10}, {110, 10}, {110, 50}, {190, 51}, {110, 52}, {110, 90}, {10, 90}});
    const VerifiedCut cut{{test::sheetJob(200, 200, {spike}), {{{}}}}, {}, {{0, 0}, {200, 200}}};
    bench.machine.usePanel("change X190/X110");
    bench.driver->cut({cut, 0, {}});
    bench.run(15);
    CHECK(bench.lengthWhenDone.empty());
    CHECK_THAT(bench.news, Contains("left its path"));
}

TEST_CASE("a lift that is turned into its opposite is read back before the head moves") {
    PenBench bench(false, {.firmware = Firmware::GrblHal});
    REQUIRE(bench.home() == "homed");
    bench.beginLine();
    bench.run(15);
    REQUIRE(bench.lengthWhenDone.size() == 1);
    bench.beginLine();
    bench.machine.usePanel("change M65/M64");
    bench.run(15);
    CHECK_THAT(bench.news, Contains("do not agree with \"M65 P1\""));
    CHECK(bench.cutLength == Approx(480 + 80).margin(0.05));
}

TEST_CASE("a code that cannot be read back survives one damaged copy") {
    PenBench bench(false, {.firmware = Firmware::FluidNc});
    bench.beginLine();
    bench.machine.usePanel("change M65 P1/M65 P0");
    bench.run(15);
    CHECK(bench.lengthWhenDone.at(0) == Approx(480).margin(0.05));
}

TEST_CASE("a vacuum that noise switches off stops the job") {
    Bench bench({}, {.gcode = {.vacuumOn = "M8", .vacuumOff = "M9", .vacuumDwell = 0.1}});
    bench.cut();
    bench.run(2);
    bench.machine.receive("\xA0");
    bench.run(10);
    CHECK_THAT(bench.news, Contains("\"M8\""));
    CHECK(bench.lengthWhenDone.empty());
}

TEST_CASE("a hold is repeated until it is reported, and only then is the machine held") {
    Bench bench;
    bench.cut();
    bench.run(2);
    for (int lost = 1; lost <= 3; ++lost) {
        bench.machine.usePanel("change !/@" + std::to_string(lost));
    }
    bench.driver->hold();
    bench.run(0.02);
    CHECK(bench.status().holding);
    CHECK_FALSE(bench.status().held);
    bench.run(1.2);
    CHECK(bench.status().held);
    CHECK_FALSE(bench.status().holding);

    SECTION("cycle start at the machine does not undo it") {
        bench.machine.receive("~");
        bench.run(1);
        const std::optional<Point> at = bench.status().position;
        bench.run(1);
        CHECK(bench.status().held);
        CHECK(bench.status().position == at);
    }
    CHECK(bench.lengthWhenDone.empty());
    bench.driver->resume();
    bench.run(10);
    CHECK(bench.lengthWhenDone.at(0) == Approx(bench.wholeLength).margin(0.05));
}

TEST_CASE("one report that is a few millimetres out is no stray, but two are") {
    Bench bench;
    bench.cut();
    bench.run(2);
    bench.driver->hold();
    bench.run(1);
    const Point at = bench.status().position.value_or(Point{});
    const std::string torn =
        "<Hold:0|MPos:" + std::to_string(at.x) + "," + std::to_string(at.y) + ",2.2>\r\n";
    bench.driver->received(torn);
    bench.run(1);
    CHECK(bench.news.empty());
    bench.driver->received(torn + torn);
    CHECK_THAT(bench.news, Contains("left its path"));
}

TEST_CASE("a daemon that did not run blames itself, and only for a long stall") {
    Bench bench({}, {.timeout = 0.5});
    bench.cut();
    bench.run(2);
    const double stall = GENERATE(1, 20);
    bench.machine.advance(stall);
    bench.clock += stall;
    bench.driver->wake();
    bench.run(10);
    CHECK(bench.hungUp.empty());
    CHECK(bench.lengthWhenDone.size() == (stall < 3 ? 1U : 0U));
    CHECK((bench.news.find("daemon itself") != std::string::npos) == (stall > 3));
}

}  // namespace
}  // namespace ark::hal::grbl_test
