#include "tools/arksim/hpgl/cutter.h"

#include <catch2/catch.hpp>

#include "tests/tools/arksim/watched.h"

namespace ark::tools {
namespace {

struct Plotter : Watched<Cutter> {
    explicit Plotter(const MachineOptions& options = {}, CutterOptions model = {})
        : Watched(options, model) {}
};

TEST_CASE_METHOD(Plotter, "the cutter answers OA when the moves before it have ended") {
    CHECK(tell("IN;PD4000,0;PR0,-400;OA;", 1).empty());
    CHECK(tell("", 1) == "4000,-400,1\r");
    CHECK(marked() == Approx(110));
}

TEST_CASE("a cutter's buffer overflows unless both ends have agreed on a handshake") {
    const bool asked = GENERATE(false, true);
    const bool obeyed = GENERATE(false, true);
    Plotter plotter({}, {.bufferBytes = 256});
    plotter.machine.setFlowControl({.xonXoff = obeyed});
    std::string plot = asked ? "\x1B.I80;;17:\x1B.N;19:PD;" : "PD;";
    for (int i = 0; i < 100; ++i) {
        plot += "PR400,0;";
    }
    CHECK(plotter.tell(plot, 60).starts_with("\x13\x11") == asked);
    CHECK((plotter.marked() == Approx(1000)) == (asked && obeyed));
    CHECK(plotter.tell("\x1B.E") == (asked && obeyed ? "0\r" : "16\r"));
}

TEST_CASE_METHOD(Plotter,
                 "a cutter that has lost power is at its origin, and OS tells of it once") {
    CHECK(tell("OS;PU4000,0;OS;", 5) == "24\r16\r");
    machine.usePanel("reboot");
    CHECK(tell("PD4400,0;OS;OS;", 5) == "25\r17\r");
    CHECK(marked() == Approx(110));
}

TEST_CASE_METHOD(Plotter, "half a command outlasts the link, until ESC.K drops it") {
    tell("PU0,4000;", 5);
    machine.usePanel("cut-off");
    tell("PD0,4400;");
    CHECK(machine.takeHangUp());
    const bool dropped = GENERATE(false, true);
    tell(dropped ? "\x1B.K;" : ";", 5);
    CHECK(marked() == Approx(dropped ? 0 : 99.9));
}

TEST_CASE_METHOD(Plotter, "a cutter that is offline keeps its queries, and answers them late") {
    machine.usePanel("offline");
    CHECK(tell("PU40,0;OA;\x1B.B", 60) == "1014\r");
    machine.usePanel("online");
    CHECK(tell("") == "40,0,0\r");
}

TEST_CASE("the cutter works the tool that is selected, and reports errors and page feeds") {
    Plotter plotter({.tools = {{"pen", "4", "", {25, 0}, true}}});
    CHECK(plotter.tell("SP4;PD400,0;PU;SP1;PD;XX;OE;OE;PG;", 5) == "1\r0\r");
    CHECK(plotter.marked("pen") == Approx(10));
    CHECK(plotter.marked() == 0);
    CHECK(plotter.strokes.front().from == Point{25, 0});
    CHECK(plotter.events == "erroradvance");
}

}  // namespace
}  // namespace ark::tools
