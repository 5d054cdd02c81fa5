#include <catch2/catch.hpp>

#include "protocol/control/address.h"
#include "protocol/control/line_buffer.h"
#include "protocol/control/messages.h"

namespace ark::protocol {
namespace {

TEST_CASE("addresses read back as they are written") {
    for (const char* text :
         {"unix:a:b.sock", "serial:/dev/ttyS0", "tcp:[::1]:23", "tcp:table:23"}) {
        CHECK(parseAddress(text).text() == text);
    }
    for (const char* bad : {"", "unix:", "tcp:23", "tcp:host:", "tcp:host:70000", "udp:host:1"}) {
        CHECK_THROWS_AS(parseAddress(bad), InputError);
    }
    CHECK(parseAddress("tcp:127.0.0.2:1").isLocal());
    CHECK_FALSE(parseAddress("tcp:127.example:1").isLocal());
    CHECK_FALSE(parseAddress("tcp:0.0.0.0:1").isLocal());
}

TEST_CASE("lines are the same wherever the bytes are split") {
    const std::string bytes = "one\r\n\ntwo\nrest";
    const std::size_t split = GENERATE(range(0, 14));
    LineBuffer buffer;
    std::vector<std::string> lines;
    for (const std::string& piece : {bytes.substr(0, split), bytes.substr(split)}) {
        buffer.append(piece);
        while (const auto line = buffer.take()) {
            lines.push_back(*line);
        }
    }
    CHECK(lines == std::vector<std::string>{"one", "", "two"});
    CHECK(buffer.size() == 4);
}

TEST_CASE("a short line takes no more memory for what follows it") {
    LineBuffer buffer;
    buffer.append("a line of a few dozen letters\n" + std::string(16'000, 'x'));
    CHECK(buffer.take().value_or("").capacity() < 100);
    CHECK(buffer.size() == 16'000);
}

TEST_CASE("an error keeps its kind across the socket") {
    CHECK_THROWS_AS(expectOk(errorAnswer(InputError("bad"))), InputError);
    CHECK_THROWS_AS(expectOk(errorAnswer(Refusal("busy"))), Refusal);
    CHECK_NOTHROW(expectOk(okAnswer()));
}

}  // namespace
}  // namespace ark::protocol
