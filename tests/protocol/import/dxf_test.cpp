#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "tests/protocol/import/files.h"

namespace ark::test {

using Catch::Contains;
using std::numbers::pi;

TEST_CASE("DXF: bulges, arcs and ellipses stay exact") {
    const Imported slot(
        dxf("0 LWPOLYLINE|90 4|70 1|10 0|20 0|10 100|20 0|42 1|10 100|20 40|10 0|20 40|42 -1|"));
    CHECK(slot.area() == Approx(4000));
    CHECK(slot.bounds() == Box{{0, 0}, {120, 40}});
    CHECK(Imported(dxf("0 ARC|10 0|20 0|40 50|50 270|51 90|" + line({0, 50}, {0, -50}))).area() ==
          Approx(pi * 1250));
    CHECK(Imported(dxf("0 ELLIPSE|10 0|20 0|11 30|21 40|40 0.5|41 0|42 6.283185|")).area() ==
          Approx(pi * 1250));
}

TEST_CASE(
    "DXF: an extrusion of -1 mirrors arcs and polylines, but not lines or an ellipse's centre") {
    const std::string below = "210 0|220 0|230 -1|";
    CHECK(Imported(dxf("0 ARC|10 -100|20 0|40 50|50 270|51 90|" + below +
                       line({100, 50}, {100, -50}) + below))
              .bounds() == Box{{50, -50}, {100, 50}});
    CHECK(Imported(dxf(fmt::format("0 ELLIPSE|10 100|20 0|11 50|21 0|40 0.5|41 0|42 {}|", pi) +
                       below + line({50, 0}, {150, 0})))
              .bounds() == Box{{50, -25}, {150, 0}});
    CHECK(
        Imported(dxf(insert("a", "10 10|20 0|" + below), block("a", box(0, 0, 50, 40)))).bounds() ==
        Box{{-60, 0}, {-10, 40}});
}

TEST_CASE("DXF: splines by control points, weights or fit points") {
    const std::string chord = line({0, 0}, {100, 0});
    CHECK(Imported(dxf("0 SPLINE|71 3|40 0|40 0|40 0|40 0|40 1|40 1|40 1|40 1|10 0|20 0|10 0|20 "
                       "100|10 100|20 100|10 100|20 0|" +
                       chord))
              .area() == Approx(6000).margin(1));
    CHECK(Imported(
              dxf("0 SPLINE|71 2|41 1|41 0.70710678|41 1|10 100|20 0|10 100|20 100|10 0|20 100|" +
                  chord + line({0, 0}, {0, 100})))
              .area() == Approx(pi * 2500).margin(0.01));
    std::string round = "0 SPLINE|70 1|71 3|";
    for (int degrees = 0; degrees < 360; degrees += 20) {
        round += fmt::format("11 {}|21 {}|", 50 * direction(degrees).x, 50 * direction(degrees).y);
    }
    CHECK(Imported(dxf(round)).area() == Approx(pi * 2500).epsilon(1e-3));
}

TEST_CASE("DXF: nested inserts scale, turn and repeat") {
    const std::string blocks = "0 BLOCK|2 vamp|10 5|20 5|" + box(5, 5, 20, 10) + "0 ENDBLK|" +
                               block("*U1", insert("VAMP", "41 2|42 3|"));
    const Imported file(dxf(insert("*U1", "10 500|20 0|50 90|70 2|44 100|"), blocks));
    REQUIRE(file.parts.size() == 2);
    CHECK(file.bounds(0) == Box{{470, 0}, {500, 40}});
    CHECK(file.bounds(1) == Box{{470, 100}, {500, 140}});
    CHECK(file.parts[0].id == "vamp");
    CHECK(file.parts[1].id == "vamp-2");
}

TEST_CASE("DXF: Cyrillic names in every spelling") {
    const auto name = [](const std::string& label, const std::string& header = "") {
        return Imported(dxf(box(0, 0, 100, 50) + label, "", header)).parts.at(0).id;
    };
    const std::string cp1251 = "9 $DWGCODEPAGE|3 ANSI_1251|";
    CHECK(name(text("\xD1\xEE\xFE\xE7\xEA\xE0", {9, 9}), cp1251) == "Союзка");
    CHECK(name(text("\xD1\xEE\xFE\xE7\xEA\xE0", {9, 9})) == "Союзка");
    CHECK(name(text("\x91\xAE\xEE\xA7\xAA\xA0", {9, 9}), "9 $DWGCODEPAGE|3 dos866|") == "Союзка");
    CHECK(name(text("Союзка", {9, 9}), cp1251) == "Союзка");
    CHECK(name(text(R"(\U+042F\U+0437\U+044B\U+043A)", {9, 9})) == "Язык");
    CHECK(name(R"(0 MTEXT|10 9|20 9|1 {\fArial;\H2.5;toe\~cap}\Pcut 2|)") == "toe cap");
}

TEST_CASE("DXF: units come from the header or the user, and a strange size is explained") {
    const std::string inches = "9 $INSUNITS|70 1|";
    CHECK(Imported(dxf(box(0, 0, 4, 2), "", inches)).bounds().width() == Approx(101.6));
    CHECK(Imported(dxf(box(0, 0, 4, 2), "", inches), {.unit = 10}).bounds().width() == Approx(40));
    CHECK_THAT(Imported(dxf(box(0, 0, 8, 4))).asked(), Contains("--units inch"));
    CHECK_THAT(Imported(dxf(box(0, 0, 300, 100), "", inches)).asked(), Contains("--units mm"));
    CHECK_THROWS_WITH(Imported(dxf(box(0, 0, 0.3, 0.1))), Contains("--units m makes it 300 mm"));
    CHECK(Imported(dxf(box(5e6, 5e6, 100, 50))).bounds() == Box{{0, 0}, {100, 50}});
}

TEST_CASE("DXF: what is not read is listed") {
    const Imported file(dxf(
        box(0, 0, 100, 50) + "0 HATCH|0 DIMENSION|0 POINT|10 5|20 5|" + box(200, 0, 50, 50, "old") +
            "0 CIRCLE|67 1|10 0|20 0|40 900|0 CIRCLE|10 0|20 0|40 9|210 1|230 0|",
        "", "", "0 LAYER|2 OLD|62 -7|"));
    CHECK(file.parts.size() == 1);
    CHECK_THAT(file.said(), Contains("1 HATCH") && Contains("1 DIMENSION") && Contains("1 POINT") &&
                                Contains("switched off") && Contains("paper space") &&
                                Contains("plane"));
}

TEST_CASE("DXF: the binary form and any line ends") {
    using namespace std::string_literals;
    const std::string binary =
        "AutoCAD Binary DXF\r\n\x1A\0\0\0SECTION\0\2\0ENTITIES\0\0\0CIRCLE\0"s +
        "\x0A\0\0\0\0\0\0\0\0\0\x14\0\0\0\0\0\0\0\0\0\x28\0\0\0\0\0\0\0\x49\x40"s +
        "\0\0ENDSEC\0\0\0EOF\0"s;
    CHECK(Imported(binary).area() == Approx(pi * 2500));
    CHECK_THROWS_WITH(Imported(binary.substr(0, 60)), Contains("cut short"));
    std::string old = dxf(box(0, 0, 100, 50));
    std::ranges::replace(old, '\n', '\r');
    CHECK(Imported("\xEF\xBB\xBF" + old).area() == 5000);
}

TEST_CASE("DXF: a file cut short anywhere is refused with its line") {
    const std::string whole = dxf(insert("a"), block("a", box(0, 0, 100, 50)));
    for (std::size_t size = 0; size + 1 < whole.size(); ++size) {
        CHECK_THROWS_WITH(Imported(whole.substr(0, size)), Catch::StartsWith("line "));
    }
}

TEST_CASE("DXF: malformed entities are refused with line and cause") {
    CHECK_THROWS_WITH(Imported(dxf("0 CIRCLE|10 0|20 nan|40 5|")),
                      R"(line 28: group 20 needs a number, not "nan")");
    CHECK_THROWS_WITH(Imported(dxf("0 CIRCLE|10 0|20 0|")), "line 24: CIRCLE lacks group 40");
    CHECK_THROWS_WITH(Imported(dxf("0 LWPOLYLINE|90 4|10 0|20 0|")), Contains("announces 4"));
    CHECK_THROWS_WITH(Imported(dxf("0 LWPOLYLINE|10 0|10 1|20 0|")), Contains("one coordinate"));
    CHECK_THROWS_WITH(Imported(dxf("0 SPLINE|71 1|40 0|10 0|20 0|10 1|20 1|")), Contains("knots"));
    CHECK_THROWS_WITH(Imported(dxf(insert("lost"))), Contains("\"lost\", which the file lacks"));
    CHECK_THROWS_WITH(Imported(dxf(box(0, 0, 1e300, 1))), Contains("1000 km"));
    CHECK_THROWS_WITH(Imported("AC1032"), Contains("DWG"));
}

TEST_CASE("DXF: recursion and expansion are bounded") {
    CHECK_THROWS_WITH(Imported(dxf(insert("a"), block("a", insert("b")) + block("b", insert("a")))),
                      Contains("inserts itself"));
    std::string deep = block("0", "");
    std::string wide = block("0", line({0, 0}, {1, 1}));
    for (int i = 1; i <= 100; ++i) {
        const std::string inner = insert(std::to_string(i - 1));
        deep += block(std::to_string(i), inner);
        wide += block(std::to_string(i), inner + inner);
    }
    CHECK_THROWS_WITH(Imported(dxf(insert("100"), deep)), Contains("nested over 64"));
    CHECK_THROWS_WITH(Imported(dxf(insert("60"), wide)), Contains("expands"));
    CHECK_THROWS_WITH(Imported(dxf(insert("0", "70 2000000000|71 2000000000|"), deep)),
                      Contains("expands"));
}

}  // namespace ark::test
