#include "app/settings/settings.h"

#include <catch2/catch.hpp>

namespace ark::app {
namespace {

using Catch::Contains;

/// Five lines; what follows is line 6.
std::string smallest(const std::string& more = "") {
    return "[table]\nwidth = 3000\nheight = 2000\n[controller]\nlink = \"serial:tty\"\n" + more;
}

TEST_CASE("all but the table and the link has a default") {
    const Settings settings = parseSettings("state_dir = \"state\"\n" + smallest(), "/etc/x");
    CHECK(settings.stateDir == "/etc/x/state");
    CHECK(settings.link.address.text() == "serial:/etc/x/tty");
    CHECK(settings.table == Box{{0, 0}, {3000, 2000}});
    CHECK(settings.nesting.method == Method::Best);
    CHECK(settings.nesting.seconds == 10);
    CHECK_FALSE(settings.autoStart);
    CHECK(settings.driver.gcode.downZ < 0);
    CHECK_FALSE(settings.driver.gcode.rotary);
}

TEST_CASE("every safety is on unless it is switched off") {
    const Settings settings = parseSettings(smallest("protocol = 'hpgl'"), "");
    CHECK(settings.holdOnSetAside);
    CHECK(settings.driver.hpgl.confirms);
    CHECK(settings.link.flow == hal::FlowControl::XonXoff);
    CHECK(settings.driver.hpgl.xonXoff);
    CHECK(parseSettings(smallest("[knife]\ntype = 'drag'"), "").knife.overcut == 1);
}

TEST_CASE("a drag blade's overcut is long enough for it to swing into line, or none") {
    const auto overcut = [](const std::string& given) {
        const std::string knife = "[knife]\ntype = 'drag'\noffset = 1\n[cutting]\novercut = ";
        return parseSettings(smallest(knife + given), "").knife.overcut;
    };
    CHECK(overcut("1") == 4);
    CHECK(overcut("6") == 6);
    CHECK(overcut("0") == 0);
}

TEST_CASE("an HPGL opening may hold device controls, but no half command") {
    const auto opening = [](const std::string& text) {
        return parseSettings(smallest("[hpgl]\nopening = \"" + text + '"'), "").driver.hpgl.opening;
    };
    CHECK(opening("VS9;\\u001B.M10:") == "VS9;\x1B.M10:");
    CHECK_THROWS_WITH(opening("VS9"), Contains("hpgl.opening: expected ASCII"));
}

TEST_CASE("the shipped settings are valid") {
    CHECK(loadSettings(ARK_SOURCE_DIR "/config/arkd.toml").knife.overcut == 1);
}

TEST_CASE("a material changes only the feeds that it names") {
    const Settings settings = parseSettings(
        smallest("[cutting]\nfeed = 100\nplunge_feed = 50\n[materials.calf]\nfeed = 900"), "");
    CHECK(settings.feedsFor("calf").cut == 900);
    CHECK(settings.feedsFor("calf").plunge == 50);
    CHECK(settings.feedsFor("").cut == 100);
}

TEST_CASE("a material's depth and an overcut at corners are refused where they would do nothing") {
    const std::string sole = "[materials.sole]\ndown_z = -3\n";
    const Settings settings = parseSettings(smallest(sole), "");
    CHECK(settings.feedsFor("sole").downZ == -3);
    CHECK(settings.driver.gcode.lowestZ() == -3);
    CHECK_THROWS_WITH(parseSettings(smallest("protocol = 'hpgl'\n" + sole), ""), Contains("by Z"));
    CHECK_THROWS_WITH(parseSettings(smallest("[materials.sole]\ndown_z = 5"), ""),
                      Contains("up_z"));
    CHECK_THROWS_WITH(parseSettings(smallest("[knife]\ncorner_overcut = 2"), ""),
                      Contains("tangential"));
}

TEST_CASE("settings read the same with a byte-order mark, CR LF or UTF-16") {
    std::string wide = "\xFF\xFE";
    for (const char c : smallest()) {
        wide += c == '\n' ? std::string("\r\0\n\0", 4) : std::string{c, '\0'};
    }
    CHECK(parseSettings(wide, "").table.width() == 3000);
    CHECK(parseSettings("\xEF\xBB\xBF" + smallest(), "").table.width() == 3000);
}

TEST_CASE("a bad setting is named with its line") {
    const auto [toml, words] = GENERATE(table<std::string, std::string>({
        {"buad = 9600", R"(line 6: controller.buad: unknown key; did you mean "baud"?)"},
        {"[nestng]", R"(line 6: nestng: unknown key; did you mean "nesting"?)"},
        {"baud = 96.5", "line 6: controller.baud: expected a whole number"},
        {"baud = 12345", "line 6: controller.baud: expected a standard rate"},
        {"baud = ", "line 6: "},
        {"timeout = nan", "line 6: controller.timeout: expected a number from"},
        {"timeout = true", "line 6: controller.timeout: expected a number from"},
        {"protocol = 'zund'", R"(line 6: controller.protocol: expected one of "grbl")"},
        {"flow_control = 'xonxoff'\nprotocol = 1", "line 7: controller.protocol"},
        {"[cutting]\nauto_start = 'yes'", "line 7: cutting.auto_start: expected true or false"},
        {"[cutting]\npark = [0, 2001]", "line 7: cutting.park: is not on the table"},
        {"[vision]\nlisten = 'tcp:192.0.2.1:9'", "line 7: vision.listen: other computers"},
        {"[vision]\nlisten = 'tcp:camera:9'", "line 7: vision.listen: "},
        {"[vision]\nlisten = 'vision.sock'", "line 7: vision.listen: \"vision.sock\" is not"},
        {"[vision]\ntoken = 'short'", "line 7: vision.token"},
        {"[page]\nlisten = 'unix:page.sock'", "line 7: page.listen: expected tcp"},
        {"[page]\nhosts = ['table:8150']", "line 7: page.hosts: expected plain names"},
        {"[page]\nhosts = 'table'", "line 7: page.hosts: expected a list"},
        {"[stretch]\nbelly = [0, 91]", "line 7: stretch.belly: the belly's tolerance"},
        {"[lattice]\norigins = 0", "line 7: lattice.origins"},
        {"[stretch]\nsheet = [0, 91]", "line 7: stretch.sheet: "},
        {"[log]\nlevl = 'info'", R"(line 7: log.levl: unknown key; did you mean "level"?)"},
        {"[stok]", R"(line 6: stok: unknown key; did you mean "stock"?)"},
        {"[knife]\ndown_z = 6", "line 7: knife.down_z"},
        {"[knife]\ndown_code = 'M3'", "line 6: knife.up_code: is missing"},
        {"[vacuum]\non = 'M8 G0 X5'", "line 7: vacuum.on: expected M-codes"},
        {"[materials.calf]\nspeed = 1", "line 7: materials.calf.speed: unknown key"},
    }));
    CHECK_THROWS_WITH(parseSettings(smallest(toml), ""), Contains(words));
}

/// A pen's section, in lines 6 to 8.
std::string withPen(const std::string& more) {
    return smallest("[tools.pen]\ntype = 'pen'\noffset = [40, 0]\n" + more);
}

TEST_CASE("a tool has its own offset, codes and feeds under every material") {
    const Settings settings = parseSettings(
        withPen("down_z = 0\nselect_code = 'M7'\nrelease_code = 'M9'\nfeed = 900\ndwell = 2\n"
                "[tools.awl]\ntype = 'punch'\ndiameter = 1.5\noffset = [0, -9]\nholes = true\n"
                "down_code = 'M3'\nup_code = 'M5'\nhpgl_tool = 4\n[materials.calf]\nfeed = 50"),
        "");
    CHECK(reachOf(settings.table, settings.knife) == Box{{40, 0}, {3000, 1991}});
    CHECK(settings.knife.tools.at(0).makesHoles);
    CHECK(settings.driver.hpgl.tools.at(0).number == 4);
    CHECK(settings.driver.gcode.tools.at(1).downZ == 0);
    CHECK(settings.feedsFor("calf").of(0).strokeSeconds == Approx(0.2));
    CHECK(settings.feedsFor("calf").of(1).draw == 900);
    CHECK(settings.feedsFor("calf").of(1).changeSeconds == 4);
}

TEST_CASE("a tool that could work wrongly is refused") {
    const std::string codes = "down_code = 'M7'\nup_code = 'M9'\n";
    const std::string punch = codes + "[tools.q]\ntype = 'punch'\n";
    const auto [toml, words] = GENERATE_COPY(table<std::string, std::string>({
        {"", "line 6: tools.pen.down_code: is missing"},
        {"down_z = 0", "tools.pen.select_code: is missing"},
        {"down_z = 9", "line 9: tools.pen.down_z: down_z must be below"},
        {codes + "down_z = 0", "tools.pen.down_z: needs the Z axis"},
        {codes + "select_code = 'M4'", "tools.pen.release_code: is missing"},
        {codes + "diameter = 2", "tools.pen.diameter: unknown key"},
        {codes + "hpgl_tool = 1", "tools.pen.hpgl_tool: is the number of the knife"},
        {codes + "[vacuum]\non = 'M8'\noff = 'M09'", "pen.up_code: is the same as vacuum.off"},
        {codes + "[knife]\ndown_code = 'M7'\nup_code = 'M9'", "same as knife.down_code"},
        {codes + "[tools.q]\ntype = 'pen'\noffset = [0, 0]", "q.type: is that of [tools.pen] too"},
        {punch + "diameter = 2", "tools.q.offset: is missing"},
        {punch + "offset = [0, 0]", "tools.q.diameter: is missing"},
        {punch + "offset = [-2970, 0]", "tools.q.offset: leaves no part of the table"},
        {punch + "offset = [nan, 0]", "tools.q.offset"},
        {punch + "offset = [0, 0]\ndiameter = 12\nholes = true", "tools.q.holes: only a punch"},
        {punch + "offset = [0, 0]\ndiameter = 2\n" + codes, "same as tools.pen.down_code"},
    }));
    CHECK_THROWS_WITH(parseSettings(withPen(toml), ""), Contains(words));
    CHECK_THROWS_WITH(
        parseSettings(smallest("protocol = 'hpgl'\n[tools.p]\ntype = 'pen'\noffset = [0, 0]"), ""),
        Contains("tools.p.hpgl_tool: is missing"));
}

TEST_CASE("the stock has a limit") {
    CHECK(parseSettings(smallest(), "").mostStockHides == 2000);
    CHECK(parseSettings(smallest("[stock]\nmost_hides = 7"), "").mostStockHides == 7);
    CHECK(parseSettings(smallest("[stock]\nimprove_time = 0"), "").improveSeconds == 0);
    CHECK_THROWS_WITH(parseSettings(smallest("[stock]\nmost_hides = 0"), ""),
                      Contains("stock.most_hides: expected a whole number from 1 to 100000"));
}

TEST_CASE("settings open as a Russian Windows editor saves them") {
    const std::string text =
        GENERATE(smallest("[materials.'\xB8\xEB\xEA\xE0 \xB9\xDF'] # \xF1\xF2\xEE\xEB"),
                 "\xEF\xBB\xBF" + smallest("[materials.'ёлка №Я']"));
    CHECK(parseSettings(text, "").materials.contains("ёлка №Я"));
}

TEST_CASE("the table's size is never guessed") {
    CHECK_THROWS_WITH(parseSettings("", ""), "table.width: is missing");
}

}  // namespace
}  // namespace ark::app
