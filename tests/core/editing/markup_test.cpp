#include "core/editing/markup.h"

#include <catch2/catch.hpp>

#include "core/stretch/zoning.h"
#include "tests/support/shapes.h"

namespace ark {
namespace {

using test::rectangle;

TEST_CASE("what the operator draws adds to the scan, and spoils only the parts on it") {
    Job job = test::sheetJob(100, 100, {test::part("square", rectangle(0, 0, 20, 20), 3)});
    job.hide = test::makeHide({"", rectangle(0, 0, 100, 100), {rectangle(90, 90, 5, 5)}});
    const std::vector<Placement> row{{0, {{0, 0}}}, {0, {{30, 0}}}, {0, {{60, 0}}}};
    job.hide =
        markedUp(job.hide, {{{std::nullopt, rectangle(5, 5, 2, 2)}, {3, rectangle(65, 5, 2, 2)}}});
    CHECK(job.hide.usableArea() == Approx(10'000 - 25 - 4));
    CHECK(stillLegal(job, row) == std::vector{row[1]});

    const Layout layout = editedLayout(job.list, {.search = SearchRecord{}}, {row[1]});
    CHECK_FALSE(layout.search);
    CHECK(layout.unplaced.at(0).copies.drawn == 2);
}

TEST_CASE("a blemish may be a scratch, but must touch the hide") {
    const Hide hide = test::makeHide({"", rectangle(0, 0, 100, 100)});
    CHECK_NOTHROW(checkBlemish(hide, {std::nullopt, {{10, 10}, {50, 50}}}));
    CHECK_THROWS_WITH(checkBlemish(hide, {std::nullopt, rectangle(200, 0, 9, 9)}),
                      Catch::Contains("off the hide"));
    CHECK_THROWS_WITH(checkBlemish(hide, {0, rectangle(0, 0, 9, 9)}), Catch::Contains("quality"));
}

TEST_CASE("the grid is found again in a hide's zones after any drags") {
    Random random(7);
    HideScan scan{"", test::randomStar(random, {1000, 1000}, 900, 40)};
    scan.backbone = {{300, 800}, {1700, 1200}};
    scan.half = GENERATE(false, true);
    Messages warnings;
    Hide hide = withNineZones(test::makeHide(scan), {}, warnings);
    for (int i = 0; i < 200; ++i) {
        const std::optional<ZoneGrid> grid = gridOf(hide);
        REQUIRE(grid);
        const std::size_t node = i % ZoneGrid::nodeCount;
        const ZoneGrid moved =
            grid.value_or(ZoneGrid({}))
                .dragged(node, test::randomStar(random, {1000, 1000}, 1200, 8).at(i % 7));
        hide = hide.withStretch(zonesAlong(hide, moved), warnings);
        const auto found = gridOf(hide).value_or(ZoneGrid({})).nodes();
        for (std::size_t n = 0; n < found.size(); ++n) {
            REQUIRE((!moved.isMovable(n) || distance(found.at(n), moved.nodes().at(n)) < 1e-3));
        }
    }
    CHECK_FALSE(gridOf(hide.withStretch({{0, 90, rectangle(0, 0, 500, 500), "butt"}}, warnings)));
}

}  // namespace
}  // namespace ark
