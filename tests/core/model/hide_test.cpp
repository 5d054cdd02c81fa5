#include <catch2/catch.hpp>

#include "core/geometry/boolean.h"
#include "core/geometry/untangle.h"
#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;
using Catch::Contains;

namespace {

bool isUsable(const Hide& hide, Point p) {
    return std::ranges::any_of(hide.usable(),
                               [&](const Polygon& piece) { return contains(piece, p); });
}

int windingAround(const Ring& ring, Point p) {
    int turns = 0;
    forEachEdge(ring, [&](const Segment& e) {
        const double side = cross(e.to - e.from, p - e.from);
        turns += static_cast<int>(e.from.y <= p.y && e.to.y > p.y && side > 0) -
                 static_cast<int>(e.from.y > p.y && e.to.y <= p.y && side < 0);
    });
    return turns;
}

}  // namespace

TEST_CASE("Defects that cross the outline and each other are taken off once") {
    const Hide hide = makeHide(
        {"h", rectangle(0, 0, 100, 100), {rectangle(-10, 0, 30, 20), rectangle(10, 10, 20, 20)}});
    CHECK(hide.usableArea() == Approx(10000 - 400 - 400 + 100));
}

TEST_CASE("Usable leather is the outline less the defects, whether they stand alone or not") {
    Random random(11);
    for (int round = 0; round < 60; ++round) {
        HideScan scan{"hide", randomStar(random, {0, 0}, 500, 40)};
        // The bar splits the leather in two, and some defects lie off it or inside others.
        scan.defects = {rectangle(-600, -10, 1200, 20)};
        for (int i = 0; i < 25; ++i) {
            const Point at{random.between(-550, 550), random.between(-550, 550)};
            scan.defects.push_back(randomStar(random, at, i < 3 ? 120 : 12, 7));
        }
        const Hide hide = makeHide(scan);
        const Region expected =
            difference(toPolygons({hide.outline()}), toPolygons(hide.defects()));
        REQUIRE(hide.usableArea() == Approx(area(expected)).margin(0.5));
        REQUIRE(area(difference(hide.usable(), expected)) < 0.5);
    }
}

TEST_CASE("Winding and repeated points make no difference to a hide") {
    const Hide hide = makeHide({"h", {{0, 0}, {0, 50}, {0, 50}, {80, 50}, {80, 0}, {0, 0}}});
    CHECK(hide.outline().size() == 4);
    CHECK(signedArea(hide.outline()) == 4000);
}

TEST_CASE("A spike out of the hide is dropped and a slit into it becomes a defect") {
    Messages warnings;
    const Hide hide({"h",
                     {{0, 0},
                      {50, 0},
                      {50, -30},
                      {50, 0},
                      {100, 0},
                      {100, 100},
                      {50, 100},
                      {50, 60},
                      {50, 100},
                      {0, 100}}},
                    warnings);
    CHECK(hide.bounds() == Box{{0, 0}, {100, 100}});
    CHECK_FALSE(isUsable(hide, {50, 80}));
    CHECK(isUsable(hide, {50, 50}));
    CHECK_THAT(warnings.at(0).text(), Contains("outline meets itself at (50, 0)"));
}

TEST_CASE("A defect that is a line or a point still spoils the leather") {
    const Hide hide =
        makeHide({"h", rectangle(0, 0, 100, 100), {{{10, 10}, {30, 30}}, {{70, 70}}}});
    CHECK_FALSE(isUsable(hide, {20, 20}));
    CHECK_FALSE(isUsable(hide, {70, 70}));
}

TEST_CASE("Repair never gains leather") {
    Random random(7);
    for (int round = 0; round < 60; ++round) {
        HideScan scan{"h", randomStar(random, {}, 500, 200), {Ring(7)}};
        for (int knot = 0; knot < 3; ++knot) {
            const std::size_t i = random.below(198);
            std::swap(scan.outline[i], scan.outline[i + 1]);
        }
        for (Point& p : scan.defects[0]) {
            p = {std::round(random.between(-3, 3)) * 50, std::round(random.between(-3, 3)) * 50};
        }
        const Hide hide = makeHide(scan);
        CHECK_FALSE(untangle(hide.outline())->knot);
        int gained = 0;
        for (int probe = 0; probe < 300; ++probe) {
            const Point p = direction(random.between(0, 360)) * random.between(0, 500);
            const bool leather =
                windingAround(scan.outline, p) == 1 && windingAround(scan.defects[0], p) == 0;
            gained += static_cast<int>(isUsable(hide, p) && !leather);
        }
        CHECK(gained == 0);
    }
}

TEST_CASE("What cannot be repaired is named with its ring and place") {
    const Ring square = rectangle(0, 0, 100, 100);
    CHECK_THROWS_WITH(makeHide({"h", {{0, 0}, {100, 100}, {100, 0}, {0, 100}}}),
                      Contains("outline crosses itself at (50, 50)"));
    CHECK_THROWS_WITH(makeHide({"h", {{0, 0}, {5, 5}, {9, 9}}}), Contains("is a line or a point"));
    CHECK_THROWS_WITH(makeHide({"h", square, {{{1, 1}, {1e300, 2}}}}), Contains("defects[0][1]"));
    CHECK_THROWS_WITH(makeHide({"h", square, {{{1, 1}, {NAN, 2}}}}), Contains("defects[0][1]"));
    CHECK_THROWS_WITH(makeHide({"h", rectangle(0, 0, 90'000, 10)}), Contains("millimetres"));
    CHECK_THROWS_WITH(makeHide({"h", square, {square}}), Contains("no usable leather"));
    CHECK_THROWS_WITH(makeHide({"h", square, {}, {{0, square}}}), Contains("zones[0].quality"));
}
