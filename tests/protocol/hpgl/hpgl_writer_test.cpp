#include "protocol/hpgl/hpgl_writer.h"

#include <catch2/catch.hpp>
#include <sstream>

#include "protocol/hpgl/hpgl_legs.h"

namespace ark::protocol {
namespace {

TEST_CASE("a plot has whole units, one command a line, and changes tools before it travels") {
    const Toolpath toolpath{{0,
                             {{Action::Travel, {1, 2}},
                              {Action::Crease, {1, 2}},
                              {Action::Lift, {1, 2}},
                              {Action::Travel, {3, 2}},
                              {Action::Plunge, {3, 2}},
                              {Action::Cut, {4.06, 2}},
                              {Action::Lift, {4.06, 2}}}}};
    CHECK(toHpgl({.unitsPerMm = 10, .creaseTool = 2, .opening = "VS20;"}, toolpath) ==
          "IN;\nPU;\nPA;\nSP1;\nVS20;\nSP2;\nPU10,20;\nPD10,20;\nPU;\nSP1;\nPU30,20;\nPD30,20;\n"
          "PD41,20;\nPU;\nPU;\nPG;\n");
}

TEST_CASE("a tool has its own number, and the knife is taken again after it") {
    const PartPath part{0,
                        {{Action::Travel, {1, 2}, 0, 0},
                         {Action::Plunge, {1, 2}, 0, 0},
                         {Action::Lift, {1, 2}, 0, 0},
                         {Action::Travel, {3, 2}},
                         {Action::Plunge, {3, 2}},
                         {Action::Lift, {3, 2}}}};
    CHECK(partHpgl({.unitsPerMm = 1, .tools = {{"punch", 7}}}, part) ==
          "SP7;\nPU1,2;\nPD1,2;\nPU;\nSP1;\nPU3,2;\nPD3,2;\nPU;\n");
    CHECK_THROWS_WITH(partHpgl({.tools = {{"punch"}}}, part), Catch::Contains("[tools.punch]"));
}

TEST_CASE("the answer to OA is a position in millimetres, and the state of the tool") {
    const HpglReport report = parseHpglReport({}, "400, 80,1").value_or(HpglReport{});
    CHECK(report.at == Point{10, 2});
    CHECK(report.down);
    CHECK_FALSE(parseHpglReport({}, "7475A"));
}

TEST_CASE("legs are short, and their relative moves add up to the path without drift") {
    PartPath part{0, {{Action::Travel, {1, 2}}, {Action::Plunge, {1, 2}}}};
    for (int i = 1; i <= 3000; ++i) {
        part.moves.push_back({Action::Cut, {1 + i * 0.0137, 2.0 + i % 2}});
    }
    part.moves.push_back({Action::Cut, {900, 700}});
    part.moves.push_back({Action::Lift, {900, 700}});
    Point at{40, 80};
    for (const HpglLeg& leg : partLegs({}, part, {1, 2})) {
        CHECK(leg.commands.size() <= hpglLegBytes);
        CHECK(leg.length.value_or(0) <= hpglLegLength + 0.1);
        std::istringstream commands(leg.commands);
        for (std::string command; commands >> command;) {
            Point step;
            if (std::sscanf(command.c_str(), "PR%lf,%lf;", &step.x, &step.y) == 2) {
                at = at + step;
            }
        }
        CHECK(leg.to.value_or(at / 40) == at / 40);
    }
    CHECK(at == Point{36000, 28000});
}

}  // namespace
}  // namespace ark::protocol
