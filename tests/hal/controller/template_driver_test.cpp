#include <catch2/catch.hpp>
#include <sstream>

#include "hal/controller/template_message.h"
#include "tests/hal/controller/scripted_wire.h"

namespace ark::hal {
namespace {

using Catch::Contains;

struct TemplateScript : ScriptedWire {
    /// `more` are the members that it adds to its first answers.
    explicit TemplateScript(const std::string& more = R"(,"homed":true)")
        : ScriptedWire({.protocol = Protocol::JsonLines, .homingTimeout = 30}) {
        driver->connected();
        acknowledge(more);
        done(more);
    }

    /// Answers all that has come, and returns its types.
    std::string acknowledge(const std::string& more = "") {
        std::string types;
        std::istringstream lines(take());
        for (std::string line; std::getline(lines, line);) {
            if (line.starts_with('{')) {
                const protocol::json::value request = protocol::parseJson(line);
                const std::string type = protocol::Field(request)["type"].text();
                const std::string seq = std::to_string(protocol::Field(request)["seq"].count());
                types += type + ' ';
                working = type == "ping" || type == "hold" || type == "resume" ? working : seq;
                say(R"("ok":true,"seq":)" + seq, more);
            }
        }
        return types;
    }
    void say(const std::string& members, const std::string& more = "") {
        driver->received('{' + members + more + "}\n");
    }
    void done(const std::string& more = "") { say(R"("event":"done","seq":)" + working, more); }
    /// Acknowledges whatever comes for so long.
    void live(double seconds, const std::string& more = "") {
        for (const double end = clock + seconds; clock < end; pass(0.2)) {
            acknowledge(more);
        }
    }
    void beginPart() {
        cut(square);
        acknowledge();
        REQUIRE(acknowledge() == "template ");
    }

    VerifiedCut square = cutOf(test::rectangle(10, 10, 50, 50));
    std::string working;
};

TEST_CASE("a new connection needs homing unless the controller says that it is homed") {
    CHECK_FALSE(TemplateScript().status().needsHome);
    TemplateScript silent("");
    CHECK(silent.status().needsHome);
    silent.driver->home(false);
    silent.acknowledge();
    silent.done();
    CHECK_FALSE(silent.status().needsHome);
}

TEST_CASE("no template goes to a controller that has restarted") {
    TemplateScript controller(R"(,"homed":true,"position":[70,80])");
    controller.cut(controller.square);
    CHECK(controller.acknowledge(GENERATE(R"(,"homed":false)", R"(,"position":[0,0])")) ==
          "begin ");
    CHECK(controller.acknowledge() == "stop ");
    CHECK_THAT(controller.news, Catch::StartsWith("failed"));
    CHECK(controller.status().needsHome);
}

TEST_CASE("a template is not booked after a line that puts it in doubt") {
    const auto [line, words] = GENERATE(table<std::string, std::string>({
        {"Cutter 2.1 ready", "not understood"},
        {R"({"seq":99,"ok":true})", "not the oldest"},
        {R"({"event":"report","homed":false})", "not homed"},
        {R"({"event":"report","position":[35,35],"down":true})", "not on the part's lines"},
        {R"({"event":"done","seq":4,"position":[0,0]})", "not on the part's lines"},
        {R"({"event":"fault","emergency_stop":true})", "emergency stop"},
    }));
    TemplateScript controller;
    controller.beginPart();
    controller.say(R"("event":"report","position":[35,10.5],"down":true)");
    controller.say(R"("event":"report","position":[35,35],"down":false)");
    CHECK(controller.news.empty());
    controller.driver->received(line + '\n');
    controller.done();
    CHECK_THAT(controller.news, Catch::StartsWith("failed") && Contains(words));
    CHECK(controller.acknowledge() == "stop ");
    CHECK(controller.status().needsHome);
}

TEST_CASE("a lost done is a fault, but a slow controller that moves is waited for") {
    TemplateScript controller;
    controller.beginPart();
    SECTION("it says that it is idle") {
        controller.live(1, R"(,"busy":false)");
        CHECK_THAT(controller.news, Contains("is idle"));
    }
    SECTION("it says nothing") {
        controller.live(29);
        CHECK_THAT(controller.news, Contains("has not reported the end"));
    }
    SECTION("it moves") {
        for (int x = 0; x < 100; ++x) {
            controller.live(1, R"(,"position":[)" + std::to_string(x) + ",10]");
        }
        controller.done();
        CHECK(controller.news == "cut");
    }
}

TEST_CASE("homing by JSON lines fails after homing_timeout") {
    TemplateScript controller;
    controller.driver->home(false);
    controller.live(29);
    CHECK(controller.news.empty());
    controller.live(2);
    CHECK_THAT(controller.news, Contains("not homed") && Contains("30 s"));
}

TEST_CASE("a large template has time to arrive at 9600 baud") {
    Random random(1);
    TemplateScript controller;
    controller.cut(cutOf(test::randomStar(random, {200, 200}, 150, 600)));
    controller.acknowledge();
    controller.pass(controller.sent.size() / 960.0);
    CHECK(controller.acknowledge() == "template ");
    CHECK(controller.news.empty());
}

TEST_CASE("a hold is repeated until the controller shows that it stands") {
    TemplateScript controller;
    controller.beginPart();
    controller.driver->hold();
    controller.take();  // lost on the way
    controller.pass(0.3);
    CHECK(controller.acknowledge(R"(,"position":[20,10])") == "hold ");
    controller.pass(0.3);
    CHECK(controller.acknowledge(R"(,"position":[25,10])") == "hold ");
    CHECK((controller.status().holding && !controller.status().held));
    SECTION("by an event") {
        controller.say(R"("event":"held")");
    }
    SECTION("by its position") {
        controller.live(1, R"(,"position":[25,10])");
    }
    CHECK((controller.status().held && !controller.status().holding));
    controller.live(100);
    CHECK(controller.news.empty());
}

TEST_CASE("a tool that stays down after a stop forbids homing until the operator has looked") {
    TemplateScript controller(R"(,"down":true)");
    controller.driver->home(false);
    controller.pass(1);
    CHECK(controller.sent.empty());
    CHECK_THAT(controller.news, Contains("not homed"));
    controller.driver->confirmToolsUp();
    controller.driver->home(false);
    CHECK(controller.acknowledge() == "home ");
}

TEST_CASE("a request that a lost link may have cut off is spoilt, not completed") {
    TemplateScript controller;
    controller.cut(controller.square);
    controller.acknowledge();
    controller.driver->disconnected("gone");
    controller.take();
    controller.driver->connected();
    CHECK_THAT(controller.sent, Catch::StartsWith("#\n"));
}

TEST_CASE("the last template carries the cut that frees the remnant") {
    const VerifiedCut cut = cutOf(test::rectangle(10, 10, 300, 480), 1e5);
    REQUIRE(cut.remnantCuts().size() == 1);
    const Segment line = cut.remnantCuts().front();
    const TemplateMessage message({cut, 0, {}});
    const protocol::Field mark = protocol::Field(message.members().at("marks")).elements().at(0);
    CHECK(mark["kind"].text() == "slit");
    CHECK(distance(mark["path"].points().at(0), line.from) < 0.001);
    CHECK(distance(mark["path"].points().at(1), line.to) < 0.001);
}

}  // namespace
}  // namespace ark::hal
