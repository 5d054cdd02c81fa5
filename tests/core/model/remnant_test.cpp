#include "core/model/remnant.h"

#include <catch2/catch.hpp>

#include "core/geometry/boolean.h"
#include "core/geometry/half_plane.h"
#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;

namespace {

Remnant remnantOf(const Job& job, const std::vector<Placement>& placements) {
    return findRemnant(job, placements).value_or(Remnant{});
}

}  // namespace

TEST_CASE("The remnant lies a gap beyond the parts, at whichever end they leave free") {
    const Job job = sheetJob(400, 100, {part("a", rectangle(0, 0, 100, 100))}, 4);
    for (const auto& [x, line] : {std::pair{0.0, 104.0}, {300.0, 296.0}}) {
        const Remnant remnant = remnantOf(job, {{0, {{x, 0}}}});
        CHECK(remnant.area == Approx(296 * 100));
        REQUIRE(remnant.cuts.size() == 1);
        CHECK(remnant.cuts[0].bounds() == Box{{line, 0}, {line, 100}});
    }
    CHECK(!findRemnant(job, {}));
    CHECK(!findRemnant(job, {{0, {{0, 0}}}, {0, {{300, 0}}}}));
}

TEST_CASE("The remnant's line follows a slanted side of the parts, but not on a sheet") {
    const Order order = makeOrder({part("half", {{0, 0}, {300, 0}, {0, 110}})});
    const Job hide{makeHide({"h", {{0, 0}, {300, 0}, {320, 110}, {0, 110}}}), order};
    CHECK(remnantOf(hide, {{0, {}}}).area == Approx(320 * 110 / 2));
    const Job sheet{makeHide({"s", rectangle(0, 0, 320, 110)}), order};
    CHECK(remnantOf(sheet, {{0, {}}}).area == Approx(20 * 110));
}

TEST_CASE("The remnant is one piece, and its cut runs through defects") {
    const Ring fork{{0, 0},    {400, 0},  {400, 60},  {100, 60},
                    {100, 70}, {400, 70}, {400, 100}, {0, 100}};
    const Job job{makeHide({"h", fork, {rectangle(90, 20, 20, 10), rectangle(200, 20, 10, 10)}}),
                  makeOrder({part("a", rectangle(0, 0, 5, 100), 2)})};
    const Remnant remnant = remnantOf(job, {{0, {}}, {0, {{95, 0}}}});
    CHECK(remnant.area == Approx(300 * 60 - 200));
    CHECK(remnant.shape.holes.size() == 1);
    REQUIRE(remnant.cuts.size() == 1);
    CHECK(remnant.cuts[0].bounds() == Box{{100, 0}, {100, 60}});
}

TEST_CASE("Clipping by a line gives the pieces that the set operation gives") {
    Random random(5);
    for (int round = 0; round < 60; ++round) {
        HideScan scan{"h", randomStar(random, {}, 500, 40)};
        for (int i = 0; i < 8; ++i) {
            const Point at{random.between(-400, 400), random.between(-400, 400)};
            scan.defects.push_back(randomStar(random, at, 70, 7));
        }
        const Hide hide = makeHide(scan);
        const HalfPlane half{direction(random.between(0, 360)), random.between(-100, 350)};
        const Point foot = half.normal * half.offset;
        const Point side = leftOf(half.normal) * 2000;
        const Region expected = intersection(
            hide.usable(), {{{foot + side, foot - side, foot + half.normal * 4000}, {}}});
        double largest = 0;
        double total = 0;
        for (const Polygon& leather : hide.usable()) {
            total += areaWithin(leather, half);
            for (const ClippedPiece& piece : piecesWithin(leather, half)) {
                largest = std::max(largest, area(piece.shape));
            }
        }
        double expectedLargest = 0;
        for (const Polygon& piece : expected) {
            expectedLargest = std::max(expectedLargest, area(piece));
        }
        CHECK(total == Approx(area(expected)).margin(0.5));
        CHECK(largest == Approx(expectedLargest).margin(0.5));
    }
}

TEST_CASE("The order's yield counts the hides that are cut, less the largest remnant") {
    const std::vector<Job> jobs(3, sheetJob(250, 100, {part("a", rectangle(0, 0, 100, 100), 3)}));
    const std::vector<Layout> layouts{{{{0, {}}, {0, {{100, 0}}}}}, {}, {{{0, {}}}}};
    CHECK(findPileRemnant(jobs, layouts).value_or(PileRemnant{}).hide == 2);
    CHECK(orderYieldPercent(jobs, layouts) == Approx(100 * 300.0 / 350));
    CHECK(orderYieldPercent(jobs, layouts, 0) == Approx(60));
    CHECK(orderYieldPercent(jobs, std::vector<Layout>(3)) == 0);
}
