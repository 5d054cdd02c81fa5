#include <catch2/catch.hpp>

#include "tests/protocol/import/files.h"

namespace ark::test {

using Catch::Contains;

namespace {

std::string piece(const std::string& size, double length, const std::string& more = "") {
    return block("VAMP_" + size, text("Piece Name: vamp") + text("SIZE: " + size) +
                                     polyline({{0, 0}, {length, 0}, {length, 50}}, false, "1") +
                                     polyline({{length, 50}, {0, 50}, {0, 0}}, false, "1") + more);
}

std::string style(const std::string& blocks, const std::string& inserts,
                  const std::string& units = "METRIC") {
    return dxf(
        text("Style Name: derby") + text("Sample Size: 42") + text("UNITS: " + units) + inserts,
        blocks);
}

std::string half(const std::string& boundary, const std::string& more = "") {
    return style(
        block("a", text("Piece Name: cap") + boundary + line({0, 0}, {100, 0}, "6") + more),
        insert("a"));
}

}  // namespace

TEST_CASE("AAMA: the sample size, with all that its layers say") {
    const std::string inside = text("Quantity: 2,1") + line({10, 10}, {10, 40}, "7") +
                               "0 POINT|8 4|10 50|20 0|30 -4|50 270|" +
                               "0 POINT|8 13|10 70|20 20|" + box(20, 20, 10, 10, "11") +
                               line({40, 30}, {60, 30}, "11") + box(75, 10, 10, 10, "8") +
                               box(1, 1, 98, 48, "84") + box(20, 20, 10, 10, "86");
    const Imported file(
        style(piece("41", 90) + piece("42", 100, inside), insert("VAMP_41") + insert("VAMP_42")));
    REQUIRE(file.parts.size() == 1);
    CHECK(file.parts[0].id == "vamp");
    CHECK(file.area() == 5000);
    CHECK(file.parts[0].quantity == Copies{2, 1});
    CHECK(file.parts[0].grain == 90);
    CHECK(file.parts[0].holes.size() == 1);
    CHECK(file.marks(MarkKind::Notch).at(0).path == Ring{{50, 0}, {50, 4}});
    CHECK(file.marks(MarkKind::Drill).size() == 1);
    CHECK(file.marks(MarkKind::Slit).size() == 1);
    CHECK(file.marks(MarkKind::Line).size() == 1);
    CHECK_THAT(file.said(),
               Contains("layer 84") && Contains("layer 86") && Contains("another size"));
}

TEST_CASE("AAMA: validation layers are not cut even when asked") {
    const std::string file = style(piece("42", 100, box(1, 1, 98, 48, "84")), insert("VAMP_42"));
    CHECK(Imported(file, {.layers = {{"84", Role::Cut}}}).parts.at(0).holes.empty());
}

TEST_CASE("AAMA: other sizes take the sample's quantity and notches") {
    const std::string file = style(
        piece("42", 100, text("Quantity: 3") + "0 POINT|8 4|10 50|20 0|") + piece("42.5", 120), "");
    const Imported larger(file, {.sizes = {"42,5"}});
    CHECK(larger.area() == 6000);
    CHECK(larger.parts[0].quantity == Copies{3, 0});
    CHECK(larger.marks(MarkKind::Notch).at(0).path == Ring{{60, 0}, {60, 3}});
    CHECK(Imported(file, {.sizes = {"all"}}).parts.size() == 2);
    CHECK_THROWS_WITH(Imported(file, {.sizes = {"50"}}), Contains("it has 42, 42.5"));
}

TEST_CASE("AAMA: a notch on the sew line moves out to the edge") {
    const Imported file(style(piece("42", 100, "0 POINT|8 4|10 50|20 10|"), ""));
    CHECK(file.marks(MarkKind::Notch).at(0).path[0] == Point{50, 0});
    CHECK_THAT(file.said(), Contains("moved out"));
}

TEST_CASE("AAMA: so does a notch that is drawn as a line") {
    const Imported file(style(piece("42", 100, line({50, 14}, {50, 10}, "4")), ""));
    CHECK(file.marks(MarkKind::Notch).at(0).path == Ring{{50, 0}, {50, 4}});
}

TEST_CASE("AAMA: a sew line outside the boundary is the line to cut") {
    const std::string file = style(piece("42", 100, box(-10, -10, 120, 70, "14")), "");
    CHECK(Imported(file).area() == 8400);
    CHECK(Imported(half(box(0, 0, 100, 50, "1"), box(-10, 0, 120, 60, "14"))).area() == 14'400);
    CHECK(Imported(file).parts.at(0).marks.empty());
    CHECK(Imported(file, ruled({"@allowance=skip"})).area() == 5000);
    CHECK(Imported(style(piece("42", 100, box(5, 5, 90, 40, "14")), "")).report.warnings.empty());
}

TEST_CASE("AAMA: pieces without blocks keep their quantities") {
    const Imported file(style("", box(0, 0, 100, 50, "1") + text("Quantity: 2,1", {5, 5}) +
                                      text("Piece Name: cap", {5, 9}) + box(200, 0, 90, 50, "1")));
    CHECK(file.parts.at(0).id == "cap");
    CHECK(file.parts[0].quantity == Copies{2, 1});
    CHECK(file.parts.at(1).quantity == Copies{1, 0});
}

TEST_CASE("numbered layers are not AAMA where they hold parts or sizes") {
    const Imported parts(dxf(box(0, 0, 100, 50, "1") + box(200, 0, 100, 50, "2") +
                             box(400, 0, 100, 50, "4") + text("Units: mm", {0, -20})));
    CHECK(parts.parts.size() == 3);
    const auto size = [](const std::string& layer, const std::string& name, double length) {
        return box(0, 0, length, 50, layer) + text("Size: " + name, {5, 5}, layer) +
               text("Piece Name: cap", {5, 9}, layer);
    };
    const std::string nest = size("1", "40", 90) + size("4", "41", 100) +
                             text("Quantity: 2", {5, 15}, "4") + size("7", "42", 110);
    for (const std::string& file : {dxf(nest), dxf(insert("a"), block("a", nest))}) {
        CHECK(Imported(file).area() == 5000);
        const Imported larger(file, {.sizes = {"42"}});
        CHECK(larger.area() == 5500);
        CHECK(larger.parts[0].id == "cap");
        CHECK(larger.parts[0].quantity == Copies{2, 0});
    }
}

TEST_CASE("AAMA: METRIC may be centimetres") {
    CHECK_THAT(Imported(style(piece("42", 42), "")).asked(), Contains("--units cm"));
    CHECK(Imported(style(piece("42", 420), "")).asked().empty());
}

TEST_CASE("AAMA: units come from the text") {
    CHECK(Imported(style(piece("42", 10), "", "ENGLISH")).bounds().width() == Approx(254));
    CHECK_THROWS_WITH(Imported(style(piece("42", 10), "", "CUBITS")), Contains("--units"));
}

TEST_CASE("AAMA: a half piece is unfolded with all that is on it") {
    const Ring shape{{0, 0}, {0, 30}, {100, 50}, {100, 0}};
    const std::string inside = box(60, 10, 10, 10, "11") +
                               "0 POINT|8 13|10 20|20 10|0 POINT|8 13|10 30|20 0|" +
                               line({10, 5}, {40, 5}, "8") + text("NM", {10, 5}, "8");
    for (const bool closed : {true, false}) {
        const Imported file(half(polyline(shape, closed, "1"), inside));
        CHECK(file.area() == 8000);
        CHECK(file.parts[0].holes.size() == 2);
        CHECK(file.marks(MarkKind::Drill).size() == 3);
        CHECK(file.marks(MarkKind::Line).size() == 1);
    }
    const Imported bay(half(
        polyline({{0, 0}, {40, 0}, {50, 10}, {60, 0}, {100, 0}, {100, 50}, {0, 50}}, true, "1")));
    CHECK(bay.area() == 10'000);
    CHECK(std::abs(contourArea(bay.parts[0].holes.at(0))) == 200);
    CHECK(Imported(half(box(0, -50, 100, 100, "1"))).area() == 10'000);
    CHECK_THROWS_WITH(Imported(half(box(0, 20, 100, 50, "1"))), Contains("mirror line"));
}

TEST_CASE("AAMA: a broken piece stops the import, unless it is not asked for") {
    const std::string broken =
        block("b", text("Piece Name: tongue") +
                       polyline({{9, 0}, {50, 0}, {50, 50}, {0, 50}, {0, 0}}, false, "1"));
    const std::string file = style(piece("42", 100) + broken, "");
    CHECK_THROWS_WITH(Imported(file), Contains("\"tongue\"") && Contains("gap of 9 mm"));
    CHECK(Imported(file, {.parts = {"Vamp"}}).parts.size() == 1);
    CHECK_THROWS_WITH(Imported(style(piece("42", 100, text("Quantity: many")), "")),
                      Contains("not a count"));
}

}  // namespace ark::test
