#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "tests/protocol/import/files.h"

namespace ark::test {

using Catch::Contains;
using std::numbers::pi;

namespace {

/// A page of 200 mm, in millimetres.
std::string svg(const std::string& body) {
    return "<svg width='20cm' height='200mm' viewBox='0 0 200 200'>\n" + body + "\n</svg>";
}

Imported path(const std::string& data) {
    return Imported(svg("<path d='" + data + "'/>"));
}

}  // namespace

TEST_CASE("SVG: every path command") {
    CHECK(path("M10 10H110V60L10 60z").bounds() == Box{{10, 140}, {110, 190}});
    CHECK(path("m10,10 1e2,0v50h-99.5-.5Z").area() == 5000);
    CHECK(path("M0 0C0 100 100 100 100 0z").area() == Approx(6000).margin(1));
    CHECK(path("M0 100c0 50 50 50 50 0s50-50 50 0v80H0z").area() == Approx(8000).margin(1));
    CHECK(path("M0 0Q30 90 60 0z").area() == Approx(1800));
    CHECK(path("M0 100q25 30 50 0t50 0v80H0z").area() == Approx(8000));
    CHECK(path("M0 0h100v100H0zm20 20h9v9z").parts.at(0).holes.size() == 1);
}

TEST_CASE("SVG: arcs by their flags, and radii that are too small") {
    CHECK(path("M100 100h50a50 50 0 01-50 50z").area() == Approx(pi * 625));
    CHECK(path("M100 100h50a50 50 0 10-50 50z").area() == Approx(pi * 1875));
    CHECK(path("M100 100h50a50 50 0 00-50 50z").area() == Approx(2500 - pi * 625));
    CHECK(path("M0 100A1 1 0 0 1 100 100z").bounds() == Box{{0, 100}, {100, 150}});
    CHECK(path("M0 0A50 20 90 0 1 0 100z").bounds() == Box{{0, 100}, {20, 200}});
}

TEST_CASE("SVG: basic shapes") {
    CHECK(Imported(svg("<rect width='50%' height='50' rx='10'/>")).area() ==
          Approx(4600 + pi * 100));
    CHECK(Imported(svg("<circle r='30'/>")).area() == Approx(pi * 900));
    CHECK(Imported(svg("<ellipse rx='30' ry='20'/>")).area() == Approx(pi * 600));
    CHECK(Imported(svg("<polygon points='0,0 100,0 0,50'/>")).area() == 2500);
    CHECK(Imported(svg("<polyline points='0,0 100,0 0,50'/><line x1='0' y1='50'/>")).area() ==
          2500);
}

TEST_CASE("SVG: transforms, use and symbols") {
    CHECK(Imported(svg("<g transform='translate(100) rotate(90)'><rect transform='scale(2,1)' "
                       "width='30' height='40'/></g>"))
              .bounds() == Box{{60, 140}, {100, 200}});
    CHECK(
        Imported(svg("<rect transform='matrix(1 0 0 -1 0 200),skewX(45)' width='50' height='40'/>"))
            .bounds() == Box{{0, 0}, {90, 40}});
    const Imported used(
        svg("<defs><rect id='tab' width='40' height='10'/></defs><symbol id='s' viewBox='0 0 1 1'>"
            "<rect width='1' height='1'/></symbol><use xlink:href='#tab' x='5'/>\n<use href='#s' "
            "y='100' width='50' height='50'/>"));
    REQUIRE(used.parts.size() == 2);
    CHECK(used.parts[0].id == "tab");
    CHECK(used.bounds(0) == Box{{5, 190}, {45, 200}});
    CHECK(used.bounds(1) == Box{{0, 50}, {50, 100}});
}

TEST_CASE("SVG: pixels are as large as the exporter meant") {
    const auto width = [](const std::string& start, const protocol::ImportOptions& options = {}) {
        return Imported(start + "><rect width='360' height='100'/></svg>", options)
            .bounds()
            .width();
    };
    CHECK(width("<svg") == Approx(95.25));
    CHECK(width("<svg inkscape:version='0.91 r13725' width='800' height='600'") == Approx(101.6));
    CHECK(width("<svg inkscape:version='1.2.2'") == Approx(95.25));
    CHECK(width("<!-- Generator: Adobe Illustrator 24 --><svg viewBox='0 0 800 600'") ==
          Approx(127));
    CHECK(width("<!-- Generator: Adobe Illustrator 24 --><svg inkscape:version='1.0'") ==
          Approx(127));
    CHECK(width("<!-- Generator: Adobe Illustrator 24 --><svg\n   inkscape:version='1.0'") ==
          Approx(95.25));
    CHECK(width("<svg width='400' viewBox='0 0 400 400'><title>OpenSCAD Model</title") ==
          Approx(360));
    CHECK(width("<svg width='4in' height='4in' viewBox='0 0 360 100'") == Approx(101.6));
    CHECK(width("<svg", {.dpi = 72}) == Approx(127));
    CHECK(width("<svg width='4in' viewBox='0 0 720 100'", {.unit = 1}) == Approx(360));
    CHECK_THAT(Imported("<svg><circle r='300'/></svg>").asked(), Contains("96 dpi"));
}

TEST_CASE("SVG: hidden and dashed lines and the background are not cut") {
    const Imported file(
        svg("<style>.a, .b {stroke-dasharray: 2 1} /* } */ #off {display: none}</style>"
            "<rect width='200' height='200' fill='white'/><rect width='100' height='50'/>"
            "<rect class='b' x='3' y='3' width='94' height='44'/><g id='off'><circle r='500'/></g>"
            "<image/><text x='20' y='20'><tspan>Берец</tspan></text>"));
    CHECK(file.area() == 5000);
    CHECK(file.parts[0].id == "Берец");
    CHECK(file.parts[0].holes.empty());
    CHECK(file.marks(MarkKind::Line).size() == 1);
    CHECK_THAT(file.said(), Contains("1 rect: cannot be seen") && Contains("1 g: not shown") &&
                                Contains("1 image"));
}

TEST_CASE("SVG: styles follow the cascade") {
    const auto isHole = [](const std::string& css, const std::string& own = "") {
        return !Imported(svg("<style>" + css +
                             "</style><rect width='100' height='50'/><g class='g'><a><circle "
                             "id='c' class='b a' cx='20' cy='20' r='9' " +
                             own + "/></a></g>"))
                    .parts.at(0)
                    .holes.empty();
    };
    CHECK(!isHole(".g circle {stroke-dasharray: 2}"));
    CHECK(isHole(".g > circle {stroke-dasharray: 2}"));
    CHECK(!isHole("rect + g [id^='c']:first-child:not(.z) {stroke-dasharray: 2}"));
    CHECK(!isHole(".a {stroke-dasharray: none} .b {stroke-dasharray: 2}"));
    CHECK(isHole("#c {stroke-dasharray: none} .a.b {stroke-dasharray: 2}"));
    CHECK(!isHole("circle {stroke-dasharray: 2 !important}", "style='stroke-dasharray: none'"));
    CHECK(!isHole("@media screen {:root {--d: 2 1}} .a {stroke-dasharray: var(--d)}"));
    CHECK(isHole("@media (max-width: 9px) {.a {display: none}}", "stroke-dasharray='1,0'"));
    CHECK(!isHole(".g {opacity: 0}"));
    CHECK(!isHole("", "fill='none' stroke='red' stroke-opacity='0'"));
    const Imported entities(
        "<!DOCTYPE svg [<!ENTITY d '2,1'><!ENTITY s 'stroke-dasharray:&d;'>]>" +
        svg("<rect width='100' height='50'/><circle style='&s;' cx='20' cy='20' r='9'/>"));
    CHECK(entities.parts.at(0).holes.empty());
}

TEST_CASE("SVG: layers and colours in any spelling") {
    const std::string shape = "<rect width='100' height='50'/>";
    for (const char* id : {"Stitch_x20_line", "Stitch_line_1_", "sewLine", "Линия_x0020_строчки"}) {
        CHECK(Imported(svg(shape + "<g id='" + id + "'><circle cx='20' cy='20' r='9'/></g>"))
                  .parts.at(0)
                  .holes.empty());
    }
    for (const char* colour :
         {"RED", "#f00", "#FF0000ff", "rgb(100%, 0%, 0%)", "hsl(360 100% 50%)", "currentColor"}) {
        CHECK(Imported(svg(shape + "<circle color='red' stroke='" + colour +
                           "' cx='20' cy='20' r='9'/>"),
                       ruled({"rgb(255,0,0)=draw"}))
                  .parts.at(0)
                  .holes.empty());
    }
}

TEST_CASE("SVG: fills that only colour, and lettering, are not cut") {
    const std::string shape =
        "<rect fill='none' stroke='black' x='9' y='9' width='100' height='80'/>";
    const std::string word =
        "<path fill='black' d='M30 25h2v8h5v2h-7z'/><path fill='black' d='M39 "
        "25h8v2h-3v8h-2v-8h-3z'/>";
    const std::string file = svg("<rect fill='linen' width='200' height='200'/>" + shape + word +
                                 "<g transform='translate(0 90)'>" + word +
                                 "</g><rect fill='#ccc' x='5' y='50' width='108' "
                                 "height='8'/><circle fill='black' cx='90' cy='75' r='1'/>");
    REQUIRE(Imported(file).parts.size() == 1);
    CHECK(Imported(file).parts[0].holes.size() == 1);
    CHECK(Imported(file).parts[0].marks.empty());
    CHECK(Imported(file, ruled({"@lettering=cut"})).parts.at(0).holes.size() == 3);
    CHECK(Imported(svg(word)).parts.size() == 2);
    const std::string letters = "d='M30 25h2v8h5v2h-7zM39 25h8v2h-3v8h-2v-8h-3zM49 25h2v10h-2z'/>";
    CHECK(Imported(svg(shape + "<path " + letters)).parts.at(0).holes.empty());
    CHECK_THAT(Imported(svg(shape + "<path stroke='black' " + letters)).asked(),
               Contains("--layer @lettering=skip"));
    // The page is fitted to one filled part, whose window is white.
    CHECK(Imported(svg("<rect fill='tan' width='200' height='200'/><rect fill='white' x='9' y='9' "
                       "width='50' height='50'/>"))
              .parts.at(0)
              .holes.size() == 1);
}

TEST_CASE("SVG: clip paths, switches, CSS transforms and a use of nothing") {
    const std::string clip = "<clipPath id='c'><circle cx='50' cy='50' r='30'/></clipPath>";
    const Imported clipped(svg(clip + "<g clip-path='url(#c)'><rect fill='tan' width='100' "
                                      "height='100'/><rect x='150' width='40' height='40'/></g>"));
    REQUIRE(clipped.parts.size() == 1);
    CHECK(clipped.area() == Approx(900 * pi));
    CHECK(Imported(svg(clip + "<rect clip-path='url(#c)' fill='tan' width='50' height='100'/>"))
              .area() == Approx(450 * pi).epsilon(0.002));
    CHECK_THAT(Imported(svg(clip + "<rect clip-path='url(#c)' width='50' height='100'/>")).asked(),
               Contains("@clipped=skip"));
    CHECK(Imported(svg("<switch><circle systemLanguage='de' r='90'/><rect width='50' "
                       "height='40'/><circle r='80'/></switch>"))
              .area() == 2000);
    CHECK(Imported(svg("<rect style='transform: rotate(0.25turn); transform-origin: center; "
                       "transform-box: fill-box' width='100' height='40'/>"))
              .bounds() == Box{{30, 130}, {70, 230}});
    CHECK_THAT(Imported(svg("<rect width='50' height='40'/><use href='#lost'/>")).said(),
               Contains("#lost"));
}

TEST_CASE("SVG: broken files are refused with line and cause") {
    CHECK_THROWS_WITH(path("M0 0L10"), "line 2: <path>: expected a number at the end");
    CHECK_THROWS_WITH(path("M0 0X1 1"), Contains("no path command X"));
    CHECK_THROWS_WITH(Imported(svg("<g transform='spin(3)'/>")),
                      Contains("line 2") && Contains("spin"));
    CHECK_THROWS_WITH(Imported(svg("<circle r='3 cubits'/>")), Contains("not a length"));
    CHECK_THROWS_WITH(Imported(svg("<use href='#lost'/>")), Contains("lacks"));
    const std::string whole = svg("<rect width='100' height='50'/>");
    for (std::size_t size = 1; size < whole.size(); ++size) {
        CHECK_THROWS_WITH(Imported(whole.substr(0, size)), Catch::StartsWith("line "));
    }
}

TEST_CASE("SVG: recursion and expansion are bounded") {
    CHECK_THROWS_WITH(Imported(svg("<g id='a'><use href='#a'/></g>")), Contains("inside itself"));
    std::string wide = "<g id='g0'/>";
    for (int i = 1; i <= 30; ++i) {
        wide += fmt::format("<g id='g{0}'><use href='#g{1}'/><use href='#g{1}'/></g>", i, i - 1);
    }
    CHECK_THROWS_WITH(Imported(svg(wide)), Contains("expands"));
    std::string entities = "<!ENTITY e0 'ha'>";
    for (int i = 1; i <= 40; ++i) {
        entities += fmt::format("<!ENTITY e{0} '&e{1};&e{1};'>", i, i - 1);
    }
    CHECK_THROWS_WITH(Imported("<!DOCTYPE svg [" + entities + "]><svg/>"),
                      Contains("entities expand"));
}

}  // namespace ark::test
