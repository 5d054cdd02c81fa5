#include "tools/arksim/grbl/machine.h"

#include <catch2/catch.hpp>

#include "tests/tools/arksim/watched.h"

namespace ark::tools {
namespace {

using Catch::Contains;
using Table = Watched<Machine>;

MachineOptions withPunch(Firmware firmware) {
    return {.firmware = firmware, .tools = {{"punch", "M64 P0", "M65 P0", {-40, 0}}}};
}

TEST_CASE_METHOD(Table, "the model answers each line as Grbl does") {
    CHECK(tell("G90\r\n") == "ok\r\nok\r\n");
    CHECK(tell("G1 X5\n") == "error:22\r\n");
    CHECK(tell("G0 A5\n") == "error:20\r\n");
    CHECK(tell("G0 X" + std::string(80, '0') + "\n") == "error:11\r\n");
    CHECK(tell("G1 X100 F60\n") == "ok\r\n");
    CHECK(strokes.empty());
}

TEST_CASE_METHOD(Table, "the model holds 15 moves and 128 bytes, and drops the rest") {
    std::string replies;
    for (int i = 0; i < 15 + 8; ++i) {
        replies += tell("G1 X9 F1 (16 B)\n");
    }
    CHECK(replies.size() == 15 * std::string("ok\r\n").size());
    CHECK(events.empty());
    tell("G");
    CHECK(events == "overflow");
}

TEST_CASE_METHOD(Table, "a reset out of a hold answers the waiting dwell, with no alarm") {
    tell("G1 X100 F600\nG4 P0\nG90\n");
    CHECK_THAT(tell("!?", 0.01), Contains("Hold:1"));
    tell("");
    CHECK(tell("\x18") == "ok\r\n\r\nGrbl 1.1h ['$' for help]\r\n");
    CHECK(strokes.at(0).to.x < 5);
}

TEST_CASE_METHOD(Table, "a reset while moving locks the model and costs steps until it is homed") {
    tell("G1 X100 F600\n");
    CHECK_THAT(tell("\x18"), Contains("ALARM:3"));
    CHECK(tell("G0 X9\n") == "error:9\r\n");
    tell("$X\nG0 X9 Y9\n", 5);
    CHECK(strokes.back().to != Point{9, 9});
    tell("$H\nG0 X9 Y9\n", 5);
    CHECK(strokes.back().to == Point{9, 9});
}

TEST_CASE_METHOD(Table, "a Cyrillic letter in a comment opens the model's door") {
    CHECK_THAT(tell("(ф)?"), Contains("Door"));
}

TEST_CASE("M64 switches when it is parsed, so a punch comes down in the travel before it") {
    Table table(withPunch(GENERATE(Firmware::GrblHal, Firmware::FluidNc)));
    const bool waits = GENERATE(false, true);
    table.tell(waits ? "G0 X100\nG4 P0\nM64 P0\n" : "G0 X100\nM64 P0\n", 5);
    CHECK(table.marked("punch") == Approx(waits ? 0 : 100).margin(1));
    CHECK(table.machine.anyToolOn());
}

TEST_CASE("on grblHAL M62 waits for the next move, and on FluidNC for the last") {
    const Firmware firmware = GENERATE(Firmware::GrblHal, Firmware::FluidNc);
    Table table(withPunch(firmware));
    table.tell("G0 X100\nM62 P0\nG4 P0\n", 5);
    CHECK(table.machine.anyToolOn() == (firmware == Firmware::FluidNc));
    table.tell("G0 X130\n", 5);
    CHECK(table.marked("punch") == Approx(30));
}

TEST_CASE("grblHAL keeps an output over a reset, and homing drags its tool") {
    const Firmware firmware = GENERATE(Firmware::GrblHal, Firmware::FluidNc);
    Table table(withPunch(firmware));
    table.tell("G0 X100\nG4 P0\nM64 P0\n", 5);
    table.tell("\x18$H\n", 5);
    CHECK(table.marked("punch") == Approx(firmware == Firmware::GrblHal ? 100 : 0));
}

TEST_CASE("after an emergency stop grblHAL wants a reset, and takes none until the release") {
    Table table({.firmware = Firmware::GrblHal});
    table.machine.usePanel("estop");
    CHECK_THAT(table.tell("\x18?", 5), Catch::StartsWith("<Alarm") && Contains("|Pn:E"));
    table.machine.usePanel("release");
    CHECK_THAT(table.tell("?"), !Contains("Pn:"));
    CHECK(table.tell("$H\nG0 X1\n") == "error:79\r\nerror:9\r\n");
    table.tell("\x18");
    CHECK(table.tell("$H\n", 5) == "ok\r\n");
}

TEST_CASE("grblHAL repeats an error until a line that is not G-code") {
    Table table({.firmware = Firmware::GrblHal});
    CHECK(table.tell("G1 X5\nG90\n\nG90\n") == "error:22\r\nerror:22\r\nok\r\nok\r\n");
}

TEST_CASE("a power cycle leaves the height and the blade's angle, unless they are homed") {
    const bool all = GENERATE(false, true);
    Table table({.rotary = true,
                 .firmware = Firmware::GrblHal,
                 .homingMasks = all ? std::vector{4, 3, 8} : std::vector{3}});
    CHECK_THAT(table.tell("$$\n"), Contains(all ? "$44=4" : "$44=3"));
    table.tell("G0 X50 Z5 A90\n", 5);
    table.machine.usePanel("reboot");
    table.tell("$H\nG0 Z-1\nG1 X10 A10 F600\n", 9);
    CHECK(table.strokes.back().to == Point{10, 0});
    CHECK(table.strokes.back().down == all);
    CHECK(table.strokes.back().heading == Approx(all ? 10 : 100));
}

TEST_CASE("a table that is switched on away from its corner believes that it is at zero") {
    Table table({.start = Axes{{300, 200}, 5}});
    CHECK_THAT(table.tell("?"), Contains("<Idle|MPos:0.000,0.000,0.000"));
    table.tell("G0 X10\n", 5);
    CHECK(table.strokes.back().to == Point{310, 200});
    table.machine.usePanel("align XY");
    table.tell("G0 X20\n", 5);
    CHECK(table.strokes.back().to == Point{20, 0});
}

TEST_CASE("the cable changes or loses chosen bytes, real-time ones too") {
    Table table({.changes = {{"X470", "X070"}, {"!", "", 2}}});
    CHECK_THAT(table.tell("G1 X470 F600\n!?"), Contains("Hold"));
    CHECK_THAT(table.tell("~!?"), Contains("Run"));
    table.tell("", 60);
    CHECK(table.strokes.back().to == Point{70, 0});
}

TEST_CASE("noise flips one bit of one byte, as its seed says") {
    const auto reply = [](std::uint64_t seed) {
        Table table({.seed = seed});
        table.machine.usePanel("reply-noise flip@2");
        return table.tell("G90\n");
    };
    std::set<int> flips;
    for (std::uint64_t seed = 0; seed < 64; ++seed) {
        CHECK(reply(seed) == reply(seed));
        flips.insert((reply(seed)[1] ^ 'k') & 0xFF);
    }
    CHECK(flips == std::set{1, 2, 4, 8, 16, 32, 64, 128});
}

}  // namespace
}  // namespace ark::tools
