#include <catch2/catch.hpp>

#include "protocol/gcode/gcode_lines.h"
#include "protocol/gcode/grbl_setup.h"

namespace ark::protocol {
namespace {

using Kind = GrblReply::Kind;

Toolpath oneSlit() {
    return {{0,
             {{Action::Travel, {-0.0001, 20}, 370},
              {Action::Plunge, {0, 20}, 370},
              {Action::Cut, {100, 20}, 370},
              {Action::Cut, {100.1256, 20}, 371},
              {Action::Lift, {100.1256, 20}, 371}}}};
}

TEST_CASE("each tool is selected, worked by its own codes and feeds, and released") {
    const PartPath part{0,
                        {{Action::Travel, {1, 2}, 0, 0},
                         {Action::Crease, {1, 2}, 0, 0},
                         {Action::Cut, {3, 2}, 0, 0},
                         {Action::Lift, {3, 2}, 0, 0},
                         {Action::Travel, {4, 2}, 0, 1},
                         {Action::Plunge, {4, 2}, 0, 1},
                         {Action::Lift, {4, 2}, 0, 1},
                         {Action::Travel, {5, 2}, 90},
                         {Action::Plunge, {5, 2}, 90},
                         {Action::Lift, {5, 2}, 90}}};
    GcodeDialect dialect{.rotary = true,
                         .tools = {{"pen", "M64 P1", "M65 P1", "", "", -3, 0},
                                   {"punch", "", "", "M64 P0", "M65 P0", std::nullopt, 0.2}}};
    CHECK(toGcode(dialect, {.tools = {{700, 300}}}, {part}) ==
          "G17 G21 G90 G94\nG0 Z5\nG4 P0.01\nM65 P0\nG4 P0.2\nM65 P1\n"
          "G4 P0.01\nM64 P1\nG0 X1 Y2\nG1 Z-3 F300\nG1 X3 Y2 F700\nG0 Z5\nG4 P0.01\nM65 P1\n"
          "G0 X4 Y2\nG4 P0.01\nM64 P0\nG4 P0.2\nM65 P0\nG4 P0.2\n"
          "G0 X5 Y2 A90\nG1 Z-1 F1200\nG0 Z5\nG0 A0\nM2\n");
    CHECK(dialect.lowestZ() == -3);
    dialect.tools[1] = {"punch"};
    CHECK_THROWS_WITH(partGcode(dialect, {}, part), Catch::Contains("[tools.punch]"));
}

TEST_CASE("a program lifts first, and ends with M2") {
    CHECK(toGcode({}, {}, oneSlit()) ==
          "G17 G21 G90 G94\nG0 Z5\nG0 X0 Y20\nG1 Z-1 F1200\nG1 X100 Y20 F6000\n"
          "G1 X100.126 Y20\nG0 Z5\nM2\n");
}

TEST_CASE("M-codes take the place of Z, and inverse time gives each move its feed") {
    const GcodeDialect dialect{
        .upCode = "M5", .downCode = "M3", .rotary = true, .inverseTime = true};
    CHECK_THAT(toGcode(dialect, {}, oneSlit()),
               Catch::StartsWith("G17 G21 G90 G93\nG4 P0.01\nM5\nG4 P0.1\nG0 X0 Y20 A370\n"
                                 "G4 P0.01\nM3\nG4 P0.1\nG1 X100 Y20 A370 F60\n") &&
                   !Catch::Contains("Z"));
}

TEST_CASE("a code that would wait for the next move is written as its immediate twin") {
    const GcodeDialect dialect{
        .upCode = "M63 P2", .downCode = "M062P2", .vacuumOn = "M67 E0 Q62", .vacuumOff = "M620"};
    CHECK_THAT(toGcode(dialect, {}, oneSlit()),
               Catch::Contains("\nM65 P2\n") && Catch::Contains("\nM64P2\n") &&
                   Catch::Contains("\nM68 E0 Q62\n") && Catch::EndsWith("\nM620\nM2\n"));
}

TEST_CASE("a wrapped axis gets angles below 360, signed by the way to turn") {
    PartPath part{0, {{Action::Travel, {0, 0}, 350}, {Action::Plunge, {0, 0}, 350}}};
    for (const double heading : {360.0, 370.0, 365.0, 360.0, 355.0}) {
        part.moves.push_back({Action::Cut, {1, 1}, heading});
    }
    CHECK_THAT(toGcode({.rotary = true, .wrappedRotary = true}, {}, {part}),
               Catch::Contains("G0 X0 Y0 A-350\nG1 Z-1 F1200\nG1 X1 Y1 A0 F6000\nG1 X1 Y1 A10\n"
                               "G1 X1 Y1 A-5\nG1 X1 Y1 A-0\nG1 X1 Y1 A-355\nG0 A0\n"));
}

TEST_CASE("a wrapped axis is not given the same angle twice") {
    const PartPath part{0,
                        {{Action::Travel, {0, 0}, 11.615},
                         {Action::Plunge, {0, 0}, 11.615},
                         {Action::Cut, {5, 1}, 11.615}}};
    CHECK_THAT(toGcode({.rotary = true, .wrappedRotary = true}, {}, {part}),
               Catch::Contains("G0 X0 Y0 A11.615\nG1 Z-1 F1200\nG1 X5 Y1 F6000\n"));
}

TEST_CASE("only codes that switch an output pass from the settings to the wire") {
    CHECK(isSwitchingCode("M3 S1000"));
    CHECK(isSwitchingCode("M64 P0"));
    for (const char* bad : {"", "M", "M8\nG0 X1", "M8 X1", "M8 (ф)", "M8!", "M30", "M0", "$H"}) {
        CHECK_FALSE(isSwitchingCode(bad));
    }
}

TEST_CASE("only ok and error are replies") {
    CHECK(parseGrblReply("ok").kind == Kind::Ok);
    CHECK(parseGrblReply("error:20").code == 20);
    CHECK(parseGrblReply("ALARM:3").kind == Kind::Alarm);
    CHECK(parseGrblReply("GrblHAL 1.1f ['$' or '$HELP' for help]").kind == Kind::Banner);
    CHECK(parseGrblReply("<Run|MGrbl 1.1h").kind == Kind::Banner);
    for (const char* remark : {">G54:ok", "[MSG:Grbl is well]", "", "$22=0"}) {
        CHECK(parseGrblReply(remark).kind == Kind::Remark);
    }
    for (const char* noise : {"okok", "o", "<Rnu|MPos:1,2,3>", "<Run|MPos:1,"}) {
        CHECK(parseGrblReply(noise).kind == Kind::Garbled);
    }
}

TEST_CASE("a report's fields come and go") {
    const GrblReport full = parseGrblReply("<Hold:1|WPos:1.5,-2,0|Bf:3,9|WCO:10,20,0>").report;
    CHECK(full.state == GrblState::Braking);
    CHECK(full.workPosition->xy == Point{1.5, -2});
    CHECK(full.workOffset->xy == Point{10, 20});
    CHECK_FALSE(full.machinePosition);
    CHECK_FALSE((full.givesA || full.emergencyStop));
    const GrblReport stopped = parseGrblReply("<Alarm|MPos:1,2,3,4,5|Pn:XE|A:S>").report;
    CHECK((stopped.givesA && stopped.emergencyStop));
    CHECK(stopped.machinePosition == GrblPosition{{1, 2}, 3, 4});
    CHECK(parseGrblReply("<Alarm:11>").report.state == GrblState::Alarm);
    CHECK_FALSE(parseGrblReply("<Idle|MPos:nan,1>").report.machinePosition);
}

TEST_CASE("the work offset is the chosen system, G92 and the tool's length together") {
    GrblSetup setup;
    CHECK_FALSE(setup.workOffset());
    for (const char* line : {"$13=1", "$22=4", "$N0=G55", "[G54:1,2,3,4]", "[G55:10,20,30]",
                             "[G92:0,0,0]", "[TLO:0.000]", "[OPT:V,15,128]", "[G56:x,y]"}) {
        setup.read(line);
    }
    CHECK(setup.workOffset() == GrblPosition{{1, 2}, 3, 4});
    CHECK_FALSE(setup.offsetIsTemporary());
    CHECK(setup.unit() == 25.4);
    CHECK(setup.homes() == false);
    CHECK(setup.receiveBytes == 128);
    for (const char* line : {"[GC:G0 G55 G17]", "[G92:1,1,1]", "[TLO:0.5]"}) {
        setup.read(line);
    }
    CHECK(setup.workOffset() == GrblPosition{{11, 21}, 31.5});
    CHECK(setup.offsetIsTemporary());
}

TEST_CASE("scaling and rotation are read as grblHAL writes them") {
    GrblSetup setup;
    setup.read("[GC:G0 G55 G17 G51:XY M5]");
    setup.read("[G55:1.000,2.000,3.000:12.50]");
    CHECK(setup.inMode("G51"));
    CHECK_FALSE(setup.inMode("G5"));
    CHECK(setup.rotations.at(setup.system()) == 12.5);
    CHECK(setup.workOffset() == GrblPosition{{1, 2}, 3});
}

TEST_CASE("FluidNC may have zeroed an axis that it did not name") {
    GrblSetup setup;
    setup.read("[VER:3.9 FluidNC v3.9:]");
    setup.read("[MSG:Homed:XY]");
    CHECK(setup.homingCycle().zeroesTheRest);
}

TEST_CASE("a code is explained as its own firmware means it") {
    CHECK_THAT(describeGrblError(79), Catch::Contains("until a reset"));
    CHECK_THAT(grblAlarmMessage(14, GrblFirmware::FluidNc).text(), Catch::Contains("homed"));
    CHECK_THAT(grblAlarmMessage(14, GrblFirmware::GrblHal).text(), Catch::Contains("spindle"));
    CHECK(describeGrblError(250) == "error:250 (see the controller's manual)");
}

}  // namespace
}  // namespace ark::protocol
