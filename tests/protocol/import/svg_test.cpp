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
    CHECK_THAT(Imported("<svg><circle r='300'/></svg>").said(), Contains("96 dpi"));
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
    CHECK_THAT(file.said(),
               Contains("background") && Contains("1 g: not shown") && Contains("1 image"));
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
}

}  // namespace ark::test
