#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "tests/protocol/import/files.h"

namespace ark::test {

using Catch::Contains;

namespace {

/// A five-sided part of 5000 mm2, 100 by 60 mm.
std::string vamp(double x, double y, const std::string& layer = "0") {
    return polyline({{x, y}, {x + 100, y}, {x + 100, y + 40}, {x + 50, y + 60}, {x, y + 40}}, true,
                    layer);
}

std::string circle(Point at, double radius) {
    return fmt::format("0 CIRCLE|10 {}|20 {}|40 {}|", at.x, at.y, radius);
}

std::string looseBox(double x, double y, double width, double height) {
    std::string lines;
    forEachEdge(toRing({{x, y}, {x + width, y + height}}),
                [&](const Segment& edge) { lines += line(edge.from, edge.to); });
    return lines;
}

const std::string dashedLayer = "0 LTYPE|2 Mine|49 5|49 -2|0 LAYER|2 d|6 Mine|";

}  // namespace

TEST_CASE("a frame and its title block are not cut, however they are drawn") {
    const std::string parts = vamp(40, 100) + vamp(200, 100) + circle({80, 120}, 3);
    const std::string words = text("Scale 1:1", {310, 10}) + text("Derby", {310, 30});
    for (const std::string& frame :
         {box(0, 0, 400, 277) + box(300, 0, 100, 40) + words,
          looseBox(0, 0, 400, 277) + line({300, 0}, {300, 40}) + line({300, 40}, {400, 40}) +
              line({300, 20}, {400, 20}) + words,
          box(-10, -10, 420, 297) + box(0, 0, 400, 277), box(0, 0, 700, 250)}) {
        const Imported file(dxf(frame + parts));
        REQUIRE(file.parts.size() == 2);
        CHECK(file.area() == 5000);
        CHECK(file.parts[0].holes.size() == 1);
        CHECK(file.asked().empty());
        CHECK_THAT(file.said(), Contains("--layer @frame=cut"));
    }
    CHECK(Imported(dxf(box(0, 0, 700, 250) + parts), ruled({"@frame=cut"})).area() == 175'000);
}

TEST_CASE("a plain rectangle with holes is a part, and a doubt is said") {
    const Imported cover(dxf(box(0, 0, 297, 210) + circle({20, 20}, 3) + circle({20, 190}, 3)));
    CHECK(cover.parts.at(0).holes.size() == 2);
    CHECK(cover.said().empty());
    const std::string doubtful = dxf(box(0, 0, 150, 100) + vamp(20, 20));
    CHECK(Imported(doubtful).area() == 15'000);
    CHECK_THAT(Imported(doubtful).asked(), Contains("--layer @frame=skip"));
    CHECK(Imported(doubtful, ruled({"@frame=skip"})).area() == 5000);
}

TEST_CASE("a test square or a ruler is known by its caption, and checks the scale") {
    for (const char* caption : {"Test square", "5 x 5 cm", "Контрольный квадрат 50 мм"}) {
        const Imported file(dxf(vamp(0, 0) + box(200, 0, 50, 50) + text(caption, {200, -8})));
        CHECK(file.parts.size() == 1);
    }
    CHECK(Imported(dxf(vamp(0, 0) + box(200, 0, 50, 50) + text("patch 5 x 5 cm", {205, 8})))
              .parts.size() == 2);
    CHECK_THAT(Imported(dxf(vamp(0, 0) + box(200, 0, 47, 47) + text("test square 5 cm", {205, 8})))
                   .asked(),
               Contains("measures 47 mm") && Contains("--units"));
    CHECK(Imported(
              dxf(vamp(0, 0) + box(0, 90, 100, 4) + text("0", {0, 85}) + text("10 cm", {98, 85})))
              .parts.size() == 1);
    CHECK(Imported(dxf(vamp(0, 0) + box(0, 90, 100, 0.2) + box(0, 100, 300, 3))).parts.size() == 2);
}

TEST_CASE("a broken linetype is a sew line inside a part, and an outline where it stands alone") {
    const Imported inside(dxf(box(0, 0, 100, 50) + box(20, 10, 30, 30, "d"), "", "", dashedLayer));
    CHECK(inside.parts.at(0).holes.empty());
    const Imported outlines(
        dxf(vamp(0, 0, "d") + circle({30, 20}, 3) + vamp(200, 0, "d"), "", "", dashedLayer));
    REQUIRE(outlines.parts.size() == 2);
    CHECK(outlines.parts[0].holes.size() == 1);
    CHECK(outlines.parts[0].marks.empty());
    const std::string beside = dxf(vamp(0, 0) + vamp(200, 0, "d"), "", "", dashedLayer);
    CHECK(Imported(beside).parts.size() == 1);
    CHECK_THAT(Imported(beside).asked(), Contains("--layer @dashed=cut"));
    CHECK(Imported(beside, ruled({"@dashed=cut"})).parts.size() == 2);
}

TEST_CASE("of a cut line and a sew line the outer one is cut") {
    for (const auto& [outer, inner] : {std::pair{"CUT LINE", "SEW LINE"},
                                       {"Stitch_line_2", "0"},
                                       {"d", "0"},
                                       {"Seam allowance", "net"}}) {
        INFO(outer);
        const Imported file(
            dxf(box(0, 0, 120, 70, outer) + box(10, 10, 100, 50, inner), "", "", dashedLayer));
        CHECK(file.area() == 8400);
        CHECK(file.parts[0].holes.empty());
        CHECK(file.marks(MarkKind::Line).size() == 1);
    }
    // A window with a rim is drawn just as its outline is.
    CHECK(Imported(dxf(box(0, 0, 120, 70) + box(10, 10, 100, 50))).parts.at(0).holes.size() == 1);
    const std::string close = dxf(box(0, 0, 120, 70) + box(3, 3, 114, 64));
    CHECK(Imported(close).parts.at(0).holes.empty());
    CHECK(Imported(close, ruled({"@stitch=cut"})).parts.at(0).holes.size() == 1);
}

TEST_CASE("parts may share an edge, but a fold does not divide a part") {
    const std::string divided = looseBox(0, 0, 100, 50) + line({40, 0}, {40, 50});
    const Imported named(dxf(divided + text("toe", {10, 10}) + text("heel", {60, 10})));
    REQUIRE(named.parts.size() == 2);
    CHECK(named.area(named.parts[0].id == "toe" ? 0 : 1) == 2000);
    CHECK(named.parts[0].marks.empty());
    CHECK(Imported(dxf(divided + text("back", {10, 10}) + text("fold", {42, 10}))).parts.size() ==
          1);
    CHECK_THAT(Imported(dxf(divided)).asked(), Contains("--layer @shared=cut"));
    CHECK(Imported(dxf(divided), ruled({"@shared=cut"})).parts.size() == 2);
    std::string grid;
    for (int i = 0; i < 9; ++i) {
        grid += looseBox(50 * (i % 3), 40 * (i - i % 3) / 3.0, 50, 40);
    }
    const Imported nine(dxf(grid));
    REQUIRE(nine.parts.size() == 9);
    CHECK(nine.area(4) == 2000);
}

TEST_CASE("a rule that matches nothing lists what the file has") {
    const std::string file = dxf(box(0, 0, 100, 50, "body") + box(9, 9, 9, 9, "logo"));
    CHECK_THROWS_WITH(Imported(file, ruled({"lgo=draw"})),
                      Contains("\"lgo\"") && Contains("\"body\", \"logo\""));
    CHECK_THROWS_WITH(Imported(file, ruled({"@fram=cut"})), Contains("matches no layer"));
    CHECK_THAT(Imported(file, ruled({"@frame=cut"})).said(), Contains("changes nothing"));
}

TEST_CASE("a layer that does not plot, and pen 0, are not cut") {
    CHECK(Imported(dxf(vamp(0, 0) + vamp(200, 0, "aid"), "", "", "0 LAYER|2 aid|290 0|"))
              .parts.size() == 1);
    const std::string plot = "IN;SP1;EA4000,2000;SP0;PU400,400;EA900,900;";
    CHECK(Imported(plot).parts.at(0).holes.empty());
    CHECK(Imported(plot, ruled({"0=cut"})).parts.at(0).holes.size() == 1);
    CHECK(Imported("IN;SP0;EA4000,2000;").area() == 5000);
}

TEST_CASE("a quality zone goes to its part, by the layer's name or by a rule") {
    const Imported file(dxf(vamp(0, 0) + vamp(200, 0) + box(190, 5, 40, 20, "zone_1_q3") +
                            box(5, 5, 20, 20, "lasting")),
                        ruled({"lasting=zone:2"}));
    CHECK(file.parts.at(0).zones.at(0).minQuality == 2);
    CHECK(file.parts.at(1).zones.at(0).minQuality == 3);
    CHECK(file.parts[0].holes.empty());
    CHECK_THROWS_WITH(ruled({"lasting=zone"}), Contains("zone:N"));
}

TEST_CASE("a preview shows parts by role over all lines in grey, even when the import fails") {
    using protocol::Ink;
    const auto count = [](const protocol::Survey& survey, Ink ink) {
        return std::ranges::count(survey.preview().lines, ink,
                                  &protocol::PatternPreview::Line::ink);
    };
    protocol::Survey survey;
    protocol::importPattern(dxf(vamp(5e6, 0) + circle({5e6 + 30, 20}, 3) +
                                box(5e6, 90, 9, 9, "dim") + text("<a>&", {5e6 + 9, 9})),
                            {}, &survey);
    CHECK(count(survey, Ink::Outline) == 1);
    CHECK(count(survey, Ink::Hole) == 1);
    CHECK(count(survey, Ink::Skipped) == 3);
    CHECK(survey.preview().bounds().width() == Approx(100));
    CHECK_THAT(protocol::previewToSvg(survey.preview(), ""), Contains("&#60;a&#62;&#38;"));
    protocol::Survey failed;
    CHECK_THROWS_AS(protocol::importPattern(dxf(line({0, 0}, {50, 0}, "a")), {}, &failed),
                    InputError);
    CHECK(count(failed, Ink::Skipped) == 1);
    CHECK(failed.layers.at(0).name == "a");
}

}  // namespace ark::test
