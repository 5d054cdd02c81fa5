#include <catch2/catch.hpp>
#include <sstream>

#include "tests/hal/controller/scripted_wire.h"

namespace ark::hal {
namespace {

using Catch::Contains;

/// The test plays a cutter that knows no ESC sequences, in millimetres.
struct HpglScript : ScriptedWire {
    explicit HpglScript(bool confirms = true)
        : ScriptedWire({.protocol = Protocol::Hpgl,
                        .hpgl = {.unitsPerMm = 1, .confirms = confirms, .xonXoff = true}}) {
        driver->connected();
        home();
    }

    void home() {
        driver->home(true);
        pass(1);
        work();
    }

    /// Runs so many commands, and all if none is given.
    void work(int commands = 10'000) {
        for (; commands > 0; --commands) {
            pass(0.03);
            const std::size_t end = sent.find(";\n");
            if (end == std::string::npos) {
                return;
            }
            const std::string line = sent.substr(0, end);
            sent.erase(0, end + 2);
            heard += line + ';';
            obey(line.substr(line.find_last_of(";:") + 1));
        }
    }

    void obey(const std::string& command) {
        const std::string name = command.substr(0, 2);
        down = name == "PD" || (down && name != "PU" && name != "IN");
        relative = name == "PR" || (relative && name != "PA" && name != "IN");
        at = name == "PG" ? Point{} : at;
        Point to;
        if (std::sscanf(command.c_str(), "P%*c%lf,%lf", &to.x, &to.y) == 2) {
            to = relative ? at + to : to;
            cutLength += down ? distance(at, to) : 0;
            at = to;
        } else if (name == "OA") {
            std::ostringstream answer;
            answer << at.x << ',' << at.y << ',' << down << '\r';
            driver->received(answer.str());
        }
    }

    void workUntilCutting() {
        while (cutLength == 0) {
            work(1);
        }
    }

    void restart() {
        at = {};
        down = relative = false;
    }

    VerifiedCut square = cutOf(test::rectangle(100, 100, 300, 300));
    Point at;
    bool down = false;
    bool relative = false;
    double cutLength = 0;
    std::string heard;
};

TEST_CASE("an HPGL part counts as cut once every leg is answered, and the head rests off zero") {
    HpglScript cutter;
    CHECK_THAT(cutter.heard, Contains("\x1B.K") && Contains("\x1B.I128;;17:\x1B.N;19:"));
    cutter.cut(cutter.square);
    cutter.work();
    CHECK(cutter.cutLength == 1200);
    cutter.driver->finish();
    cutter.work();
    CHECK(cutter.news == "cutfinished");
    CHECK(cutter.at != Point{});
    CHECK_FALSE(cutter.status().memory.toolLowered);
}

TEST_CASE("an HPGL cutter that restarts at any command cuts nothing more, and nothing is booked") {
    HpglScript whole;
    whole.heard.clear();
    whole.cut(whole.square);
    whole.work();
    const auto commandsBefore = [&](std::size_t end) {
        return std::count(whole.heard.begin(), whole.heard.begin() + end, ';');
    };
    // A restart between the first answer and the opening's travel would have to take no time.
    const long opening = commandsBefore(whole.heard.rfind("OA", whole.heard.find("PD"))) - 3;
    for (long n = 0; n < commandsBefore(whole.heard.size()) - 3; n = std::max(n + 1, opening)) {
        INFO(n);
        HpglScript cutter;
        cutter.cut(cutter.square);
        cutter.work(static_cast<int>(n));
        cutter.restart();
        const double before = cutter.cutLength;
        cutter.work();
        CHECK(cutter.cutLength == before);
        CHECK_THAT(cutter.news, Catch::StartsWith("failed"));
        CHECK(cutter.status().needsHome);
        CHECK_FALSE(cutter.down);
    }
}

TEST_CASE("a changed digit in the middle of an HPGL leg is noticed at its end") {
    HpglScript cutter;
    cutter.cut(cutOf(test::rectangle(100, 100, 30, 30)));
    while (cutter.sent.find("PR") == std::string::npos) {
        cutter.work(1);
    }
    cutter.sent[cutter.sent.find('3')] = '7';
    cutter.work();
    CHECK_THAT(cutter.news, Catch::StartsWith("failed: the cutter stands at"));
    CHECK_FALSE(cutter.down);
}

TEST_CASE("an HPGL cutter that was left in mid-cut is sent nothing until it is cleared") {
    HpglScript cutter;
    cutter.cut(cutter.square);
    cutter.workUntilCutting();
    const ControllerMemory stored = cutter.status().memory;
    SECTION("by a lost link") {
        cutter.driver->disconnected("gone");
    }
    SECTION("by silence") {
        cutter.pass(60);
    }
    SECTION("by a daemon that died") {
        cutter.driver =
            makeDriver({.protocol = Protocol::Hpgl, .hpgl = {.unitsPerMm = 1}}, cutter, cutter);
        cutter.driver->recall(stored);
    }
    cutter.take();
    cutter.driver->connected();
    cutter.driver->poll();
    cutter.driver->abort();
    cutter.driver->home(true);
    cutter.pass(5);
    CHECK(cutter.sent.empty());
    CHECK(cutter.status().toolMayBeDown);
    CHECK_THAT(cutter.news, Contains("not homed") && Contains("--tools-up"));

    cutter.driver->confirmToolsUp();
    cutter.driver->home(true);
    CHECK(cutter.sent == "\x1B.K");
    cutter.pass(1);
    cutter.work();
    CHECK_FALSE(cutter.down);
    CHECK(objectionToCutting(cutter.status()).empty());
}

TEST_CASE("HPGL homing needs the operator's word, and takes no old answer for its own") {
    HpglScript cutter;
    const std::string old =
        std::to_string(cutter.at.x) + ',' + std::to_string(cutter.at.y) + ",0\r";
    cutter.driver->disconnected("gone");
    cutter.driver->connected();
    CHECK(cutter.status().needsHome);
    cutter.driver->home(false);
    cutter.pass(1);
    CHECK_THAT(cutter.news, Contains("home --here"));
    cutter.driver->home(true);
    cutter.pass(1);
    cutter.driver->received(old + old + old);
    CHECK(cutter.status().needsHome);
    cutter.work();
    CHECK_FALSE(cutter.status().needsHome);
}

TEST_CASE("an offline HPGL cutter is sent no move, and an abort waits for its answer") {
    HpglScript cutter;
    cutter.cut(cutter.square);
    cutter.driver->abort();
    cutter.pass(1);
    CHECK(cutter.sent == "OA;\n");
    CHECK(cutter.status().state == ControllerState::Stopping);
    cutter.work();
    CHECK(cutter.status().state == ControllerState::Ready);
    CHECK(cutter.news.empty());
}

TEST_CASE("an HPGL abort lifts the tool, and does not advance the material") {
    HpglScript cutter(GENERATE(true, false));
    cutter.cut(cutter.square);
    cutter.workUntilCutting();
    cutter.driver->abort();
    cutter.work();
    CHECK_FALSE(cutter.down);
    CHECK_THAT(cutter.heard, !Contains("PG"));
    CHECK(cutter.status().state == ControllerState::Ready);
}

TEST_CASE("an HPGL cutter is held only once it has answered with its tool up") {
    HpglScript cutter;
    cutter.cut(cutter.square);
    cutter.workUntilCutting();
    cutter.driver->hold();
    CHECK_THAT(cutter.sent, Catch::EndsWith("PU;\n"));
    cutter.pass(1);
    CHECK((cutter.status().holding && !cutter.status().held));
    cutter.work();
    CHECK((cutter.status().held && !cutter.status().holding && !cutter.down));
    const double before = cutter.cutLength;
    cutter.driver->resume();
    SECTION("and goes on where it was") {
        cutter.work();
        CHECK(cutter.cutLength == 1200);
        CHECK(cutter.news == "cut");
    }
    SECTION("and does not go on after a restart") {
        cutter.restart();
        cutter.heard.clear();
        cutter.work();
        CHECK(cutter.cutLength == before);
        CHECK_THAT(cutter.heard, !Contains("PD"));
        CHECK_THAT(cutter.news, Contains("losing power"));
    }
}

TEST_CASE("a mute HPGL cutter is sent nothing after XOFF, and its parts are only sent") {
    HpglScript cutter(false);
    cutter.driver->received("\x13");
    cutter.cut(cutter.square);
    cutter.pass(5);
    CHECK(cutter.sent.empty());
    cutter.driver->received("\x11");
    cutter.work();
    CHECK(cutter.cutLength == 1200);
    CHECK(cutter.news == "sent");
    CHECK_THAT(cutter.heard, !Contains("OA") && !Contains("PR"));
}

}  // namespace
}  // namespace ark::hal
