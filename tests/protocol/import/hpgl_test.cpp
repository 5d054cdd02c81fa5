#include <catch2/catch.hpp>

#include "tests/protocol/import/files.h"

namespace ark::test {

using Catch::Contains;
using std::numbers::pi;

TEST_CASE("HPGL: absolute and relative moves, with either separator") {
    for (const char* plot : {"IN;SP1;PU400,0;PD4400,0,4400,2000,400,2000,400,0;PU;SP0;",
                             "IN PU 400 0 PD 4400 0 4400 2000 400 2000 400 0 PU",
                             "in\r\npa400,0\r\npd\r\npr4000,0,0,2000-4000,0,0-2000\r\n",
                             ("\x1B.(\x1B.I81;;17:IN;PU400,0;PD4400,0;PU400,2000;PD400,0;PU4400,0;"
                              "PD4400,2000,400,2000;"),
                             "\x1B%0BIN;PA400,0;ER4000,2000;\x1B%0A",
                             "IN;IP400,0,4400,2000;SC0,10,0,10;PU0,0;PD10,0,10,10,0,10,0,0;",
                             "IN;PU400,0;PD4400,0,4400,2000,400,2000,400,0,440,0;PU;",
                             "IN;PU400,0;PD4400,0,4400,2000,400,2000,400,0,440,0;",
                             "IN;PU400,0;PM0;PD4400,0,4400,2000,400,2000;PM2;EP;"}) {
        INFO(plot);
        CHECK(Imported(plot).bounds() == Box{{10, 0}, {110, 50}});
    }
}

TEST_CASE("HPGL: arcs, circles and curves") {
    CHECK(Imported("IN;PA0,0;CI2000;").area() == Approx(pi * 2500));
    CHECK(Imported("IN;PU2000,0;PD;AA0,0,180;PA2000,0;").bounds() == Box{{-50, 0}, {50, 50}});
    CHECK(Imported("IN;PU2000,0;PD;AR-2000,0,-180,5;PA2000,0;").bounds() ==
          Box{{-50, -50}, {50, 0}});
    CHECK(Imported("IN;PU2000,0;PD;AT1200,1600,-2000,0;PA2000,0;").bounds() ==
          Box{{-50, 0}, {50, 50}});
    CHECK(Imported("IN;PD;BZ0,4000,4000,4000,4000,0;PA0,0;").area() == Approx(6000).margin(1));
}

TEST_CASE("HPGL: an encoded polyline") {
    // In base 32, "?Y" and then "f" (95 + 7) are 0 + 26 * 32 + 7 * 1024 = 8000, which is +4000.
    CHECK(Imported("IN;PE7<=__?Yf__?Yf=__;").area() == 5000);
}

TEST_CASE("HPGL: labels name parts, pens are layers, and pages lie apart") {
    const Imported file("IN;EA4000,2000;PU400,400;LBheel\x03SP2;CI200;SP1;PG;PU0,0;EA2000,1000;",
                        {.layers = {{"2", Role::Line}}});
    REQUIRE(file.parts.size() == 2);
    CHECK(file.parts[0].id == "heel");
    CHECK(file.parts[0].holes.empty());
    CHECK(file.marks(MarkKind::Line).size() == 1);
}

TEST_CASE("HPGL: broken files are refused with line and cause") {
    CHECK_THROWS_WITH(Imported("IN;\nEA4000,2000;\nPD100,20"),
                      "line 3: the file ends inside PD; it is cut short");
    CHECK_THROWS_WITH(Imported("IN;EA4000,2000;\nPU5000,0;PD7000,0;\nPD7000,900;\n"),
                      Contains("line 3: the file ends with the pen down"));
    CHECK_THROWS_WITH(Imported("IN;\nPD1,2,3;"), "line 2: PD cannot have 3 numbers");
    CHECK_THROWS_WITH(Imported("IN;PD1,#;"), Contains("needs a number"));
    CHECK_THROWS_WITH(Imported("IN;LBheel"), Contains("cut short"));
    CHECK_THROWS_WITH(Imported("IN;IP0,0,9,9;SC1,1,0,5;"), Contains("scale"));
}

}  // namespace ark::test
