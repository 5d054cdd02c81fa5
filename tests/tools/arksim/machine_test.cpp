#include "tools/arksim/grbl/machine.h"

#include <catch2/catch.hpp>

namespace ark::tools {
namespace {

using Catch::Contains;

struct Table {
    std::string tell(std::string_view bytes, double seconds = 0.1) {
        machine.takeOutput();
        machine.receive(bytes);
        machine.advance(seconds);
        return machine.takeOutput();
    }

    std::vector<Stroke> strokes;
    std::string events;
    Machine machine{{},
                    {[this](const Stroke& stroke) { strokes.push_back(stroke); },
                     [this](std::string_view event, long) { events += event; }}};
};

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

}  // namespace
}  // namespace ark::tools
