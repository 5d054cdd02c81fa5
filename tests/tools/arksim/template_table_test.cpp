#include "tools/arksim/jsonl/template_table.h"

#include <catch2/catch.hpp>

#include "tests/tools/arksim/watched.h"

namespace ark::tools {
namespace {

using Catch::Contains;
using JsonTable = Watched<TemplateTable>;

constexpr std::string_view triangle =
    R"({"seq":1,"type":"template","feed":6000,"outline":[[10,0],[40,0],[40,40]],)"
    R"("tools":[{"name":"pen","offset":[5,0],"feed":6000,"paths":[[[30,5],[35,5]]]}]})"
    "\n";
constexpr std::string_view ping = "{\"seq\":2,\"type\":\"ping\"}\n";

MachineOptions withPen() {
    return {.tools = {{"pen", "", "", {5, 0}, true}}};
}

TEST_CASE("a template is acknowledged at once, and done when it is cut") {
    JsonTable table(withPen());
    CHECK_THAT(table.tell(triangle), Contains(R"("ok":true)") && !Contains("done"));
    CHECK_THAT(table.tell("", 5), Contains(R"("event":"done","seq":1)"));
    CHECK(table.marked() == Approx(120));
    CHECK(table.marked("pen") == Approx(5));
}

TEST_CASE("a controller that has restarted prints a banner, and cuts unhomed in the wrong place") {
    JsonTable table(withPen());
    table.tell(triangle, 5);
    table.machine.usePanel("reboot");
    CHECK_THAT(table.machine.takeOutput(), Catch::StartsWith("arksim"));
    CHECK_THAT(table.tell(triangle, 5), Contains(R"("homed":false)") && Contains("done"));
    CHECK(table.strokes.back().to == Point{20, 0});
}

TEST_CASE("a lost done shows only in that the controller is no longer busy") {
    JsonTable table(withPen());
    table.machine.usePanel("fault lose-done@2");
    CHECK_THAT(table.tell(triangle, 5), Contains(R"("busy":true)") && !Contains("done"));
    CHECK_THAT(table.tell(ping), Contains(R"("busy":false)"));
}

TEST_CASE("at 9600 baud a request is not answered before it has arrived") {
    JsonTable table({.baud = 9600});
    CHECK(table.tell(ping, 0.02).empty());
    CHECK_THAT(table.tell("", 0.02), Contains(R"("seq":2)"));
}

TEST_CASE("a request whose sum is wrong is skipped") {
    JsonTable table;
    CHECK_THAT(table.tell("{\"seq\":2,\"type\":\"ping\",\"crc32\":2971283976}\n"), Contains("ok"));
    CHECK(table.tell("{\"seq\":3,\"type\":\"ping\",\"crc32\":2971283976}\n").empty());
}

}  // namespace
}  // namespace ark::tools
