#include <catch2/catch.hpp>

#include "tests/hal/controller/grbl_bench.h"

namespace ark::hal::grbl_test {
namespace {

using Catch::Contains;

TEST_CASE("with the position in doubt, a lift is relative and never moves the knife down") {
    const auto [height, lift] = GENERATE(table<std::string, std::string>(
        {{"G0 Z40", ""}, {"G0 Z-1", "G91 G0 Z6\n"}, {"G0 Z3", "G91 G0 Z2\n"}}));
    Bench bench({.firmware = GENERATE(Firmware::Grbl, Firmware::FluidNc), .surfaceZ = -40});
    bench.machine.usePanel(height);
    bench.driver->distrustPosition();
    if (GENERATE(true, false)) {
        bench.driver->home(false);
    } else {
        bench.driver->jog({{10, 0}});
    }
    bench.run(5);
    CHECK_THAT(bench.news, Catch::Equals("homed") || Catch::Equals("finished"));
    CHECK_THAT(bench.sent, Contains(lift) && !Contains("\nG0 Z"));
    CHECK((bench.sent.find(" Z") == std::string::npos) == lift.empty());
}

TEST_CASE("what is changed at the panel after the setup was last read still stops the first part") {
    const auto [action, words] =
        GENERATE(table<std::string, std::string>({{"G10 L2 P1 X40", "work offset has changed"},
                                                  {"$13=1", "$13=0"},
                                                  {"reboot", "in doubt"}}));
    Bench bench;
    bench.machine.usePanel("G0 X9 Z5");
    bench.driver->poll();
    bench.run(1);
    bench.workOffset = bench.driver->status().workOffset;
    bench.machine.usePanel(action);
    bench.machine.takeOutput();  // not even a banner arrives
    bench.cut();
    bench.run(5);
    CHECK_THAT(bench.news, Catch::StartsWith("failed") && Contains(words));
    CHECK_THAT(bench.sent, !Contains("G0"));
}

TEST_CASE("a reset that a limit alarm discards is sent again") {
    Bench bench({.faults = {{30, Fault::SoftLimit}},
                 .faultSeconds = 0.5,
                 .firmware = GENERATE(Firmware::Grbl, Firmware::GrblHal, Firmware::FluidNc)});
    bench.driver->home(false);
    bench.run(3);
    bench.cut();
    bench.run(4);
    CHECK_THAT(std::exchange(bench.news, ""), Contains("ALARM:2"));
    bench.driver->home(false);
    bench.run(3);
    CHECK(bench.news == "homed");
}

TEST_CASE("no line is sent for an ok that arrives together with a banner") {
    Bench bench({.faults = {{30, Fault::Silence}}});
    bench.cut();
    while (std::ranges::count(bench.happened, "fault:silence") == 0) {
        bench.run(0.004);
    }
    bench.sent.clear();
    bench.driver->received("ok\r\nok\r\nok\r\n\r\nGrbl 1.1h\r\n");
    CHECK(bench.sent == "!?");
}

TEST_CASE("a spin-up delay is not taken for a lost reply") {
    Bench bench({.downCode = 3, .upCode = 5, .firmware = Firmware::FluidNc, .spinUp = 10},
                {.gcode = {.upCode = "M5", .downCode = "M3"}});
    bench.cut();
    bench.run(30);
    CHECK(bench.news.empty());
    CHECK(bench.lengthWhenDone.size() == 1);
}

TEST_CASE("a fault in any query of a connection or a job leaves a machine that homes and cuts") {
    const long query = GENERATE(range(1, 8));
    const Fault fault = GENERATE(Fault::Error, Fault::Lose, Fault::Garble, Fault::Reboot,
                                 Fault::Alarm, Fault::Door, Fault::Hold);
    CAPTURE(query, fault);
    Bench bench({.queryFaults = {{query, fault}}});
    bench.run(5);
    for (int attempt = 0; attempt < 2 && !bench.news.ends_with("homed"); ++attempt) {
        bench.driver->home(false);
        bench.run(6);
    }
    bench.cut();
    bench.run(6);
    REQUIRE(bench.lengthWhenDone.size() == 1);
    CHECK(bench.lengthWhenDone[0] == Approx(bench.wholeLength).margin(0.05));
}

TEST_CASE("a receive buffer or an axis that the controller lacks is a contradiction") {
    CHECK_THAT(Bench({}, {.receiveBuffer = 1023}).driver->status().contradiction.text(),
               Contains("receive_buffer to 127"));
    CHECK_THAT(Bench({.firmware = Firmware::GrblHal}, {.gcode = {.rotary = true}})
                   .driver->status()
                   .contradiction.text(),
               Contains("no A axis"));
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
        {Fault::SoftLimit, "ALARM:2", true},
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
    Bench bench = Bench::with(Fault::Error, GENERATE(2, 4));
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

TEST_CASE("several contradictions are one objection, with the causes apart from the remedies") {
    const Message objection =
        objectionToCutting(Bench({.inches = true}, {.receiveBuffer = 1023}).driver->status());
    REQUIRE(objection.code() == "remedied");
    CHECK_THAT(objection.values()[0].text(), Contains("inches") && Contains("holds 128 bytes"));
    CHECK(objection.values()[1].text() == "set $13=0 on it; set controller.receive_buffer to 127");
}

TEST_CASE("a line that is paused goes on where it stopped") {
    PenBench bench(GENERATE(false, true));
    bench.beginLine();
    bench.driver->hold();
    bench.run(30);
    bench.driver->resume();
    bench.run(15);
    CHECK(bench.news.empty());
    CHECK(bench.lengthWhenDone.at(0) == Approx(480).margin(0.05));
    CHECK_FALSE(bench.machine.anyToolOn());
}

TEST_CASE("abort lifts the tool that is down") {
    PenBench bench(GENERATE(false, true));
    bench.beginLine();
    bench.driver->abort();
    bench.run(3);
    CHECK_FALSE(bench.machine.anyToolOn());
    CHECK_FALSE(bench.machine.knifeDown());
    CHECK(bench.driver->status().state == ControllerState::Ready);
}

TEST_CASE("after an alarm, a tool is lifted before the head moves again") {
    PenBench bench(GENERATE(false, true));
    bench.beginLine();
    bench.machine.usePanel("alarm");
    bench.run(3);
    REQUIRE(bench.machine.anyToolOn());
    bench.happened.clear();
    bench.driver->home(false);
    bench.run(5);
    CHECK_THAT(bench.news, Catch::EndsWith(")homed"));
    CHECK(std::ranges::find(bench.happened, "M65") < std::ranges::find(bench.happened, "home"));
    CHECK_FALSE(bench.machine.anyToolOn());
}

TEST_CASE("a controller that takes no M-code before homing has its tools lifted after it") {
    PenBench bench(false, {.locked = true, .firmware = Firmware::GrblHal});
    bench.driver->home(false);
    bench.run(5);
    CHECK(bench.news == "homed");
    CHECK(bench.sent.find("M65 P1") > bench.sent.find("$H"));
    CHECK(std::ranges::count(bench.happened, "M65") > 0);
    CHECK_THAT(bench.sent.substr(0, bench.sent.find("$H")), !Contains(" Z"));
}

TEST_CASE("laser mode contradicts a tool on the spindle's output") {
    const DriverOptions ours{.gcode = {.tools = {{.downCode = "M3", .upCode = "M5"}}}};
    CHECK_THAT(Bench({.laser = true}, ours).driver->status().contradiction.text(),
               Contains("$32=0"));
}

TEST_CASE("half a line left by an earlier sender is never completed") {
    Bench bench;
    bench.machine.receive("G1 F900 Z-1 X7");
    bench.driver->disconnected("test");
    bench.driver->connected();
    bench.run(1);
    REQUIRE(bench.home() == "homed");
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
}  // namespace ark::hal::grbl_test
