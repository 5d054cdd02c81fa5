#include <catch2/catch.hpp>

#include "core/geometry/boolean.h"
#include "core/geometry/pose.h"
#include "core/stock/carry_over.h"
#include "core/stretch/zoning.h"
#include "tests/core/stock/scans.h"

using namespace ark;
using namespace ark::test;

namespace {

Region leatherUpTo(const Hide& hide, int quality) {
    std::vector<Ring> rings;
    for (const QualityZone& zone : hide.zones()) {
        if (zone.quality <= quality) {
            rings.push_back(zone.outline);
        }
    }
    return intersection(toPolygons(rings), {{hide.outline(), {}}});
}

std::string refusalOf(const Hide& scan, const Hide& stored) {
    try {
        carryMarks(scan, stored);
    } catch (const InputError& error) {
        return error.message().code();
    }
    return "";
}

}  // namespace

TEST_CASE("carried quality zones cover the true ones, and little more") {
    const int seed = GENERATE(1, 2, 3, 4);
    const Hide stored = cattleHide(seed);
    const Hide truth = laidAgain(stored, seed, {0.01, seed % 2 == 0 ? 3 : 1.5, seed % 2 * 1.5});
    const Hide marked = carryMarks(withoutZones(truth), stored);
    CHECK(marked.id() == truth.id());
    CHECK(marked.outline() == truth.outline());
    CHECK(marked.usableArea() == Approx(truth.usableArea()));
    for (int quality = 1; quality <= 3; ++quality) {
        CHECK(area(difference(leatherUpTo(truth, quality), leatherUpTo(marked, quality))) < 1);
    }
    CHECK(area(leatherUpTo(marked, 3)) < 1.25 * area(leatherUpTo(truth, 3)));
}

TEST_CASE("defects that a scan lacks are carried over, and those that it shows are not") {
    const int seed = GENERATE(1, 2, 3);
    const Hide stored = cattleHide(seed);
    const Hide truth = laidAgain(stored, seed);
    CHECK(carryDefects(truth, stored).defects() == truth.defects());
    HideScan poorer = truth.scan();
    poorer.defects.resize(poorer.defects.size() / 2);
    const Hide carried = carryDefects(makeHide(poorer), stored);
    CHECK(area(intersection(carried.usable(), toPolygons(truth.defects()))) < 1);
    CHECK(carried.usableArea() > 0.99 * truth.usableArea());
}

TEST_CASE("a scan keeps its own zones, and gets the stretch zones, backbone and butt") {
    HideScan first = cattleHide(1).scan();
    first.backbone = Segment{{200, 1050}, {2300, 1050}};
    first.butt = rectangle(400, 600, 1300, 900);
    Messages warnings;
    const Hide stored = withNineZones(makeHide(first), {}, warnings);
    const Motion motion({{3000, 100}, 70});
    const Hide scan = makeHide({"scan", motion(first.outline), {}, {{2, rectangle(0, 0, 9, 9)}}});

    const Hide marked = carryMarks(scan, stored);
    REQUIRE(marked.zones().size() == 1);
    CHECK(distance(marked.scan().backbone.value_or(Segment{}).to, motion(Point{2300, 1050})) < 0.1);
    CHECK(distance(centroid(marked.scan().butt), motion(centroid(first.butt))) < 0.1);
    REQUIRE(marked.stretch().size() == 9);
    for (std::size_t i = 0; i < 9; ++i) {
        const StretchZone& before = stored.stretch()[i];
        const StretchZone& after = marked.stretch()[i];
        CHECK(after.name == before.name);
        CHECK(std::abs(std::remainder(after.direction - before.direction - 70, 180)) < 0.01);
        CHECK(distance(centroid(after.outline), motion(centroid(before.outline))) < 0.1);
    }
}

TEST_CASE("marks are not carried onto another hide, or one with the other side up") {
    const Hide stored = cattleHide(1);
    CHECK(refusalOf(cattleHide(2), stored) == "alignment_failed");
    tools::RescanNoise noise;
    noise.flipped = true;
    CHECK(refusalOf(laidAgain(stored, 1, noise), stored) == "alignment_flipped");
}

TEST_CASE("a sheet that could lie any way round gets its zones every way, and no guessed grain") {
    const Hide plain = makeHide({"sheet", rectangle(0, 0, 1500, 1000)});
    HideScan stored = plain.scan();
    stored.zones = {{1, rectangle(100, 100, 200, 200)}};
    stored.stretch = {{0, 10, plain.outline()}};
    const Hide marked = carryMarks(plain, makeHide(stored));
    for (const Point p : Ring{{200, 200}, {1300, 200}, {1300, 800}, {200, 800}}) {
        CHECK(std::ranges::any_of(marked.zones(),
                                  [&](const QualityZone& z) { return contains(z.outline, p); }));
    }
    CHECK(marked.stretch().size() == 1);

    stored.stretch = {{0, 10, rectangle(0, 0, 700, 1000)}, {90, 10, rectangle(700, 0, 800, 1000)}};
    CHECK(refusalOf(plain, makeHide(stored)) == "alignment_ambiguous");
}
