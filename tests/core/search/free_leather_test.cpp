#include "core/rules/free_leather.h"

#include <catch2/catch.hpp>

#include "core/verify/verify.h"
#include "tests/core/search/literal_fit.h"
#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;

namespace {

/// Shapes on a 10 mm grid, so that they often touch along edges and at corners.
Job gridJob() {
    PartSpec frame = part("frame", rectangle(0, 0, 40, 40), 99);
    frame.holes.push_back(toContour(rectangle(10, 10, 20, 20)));
    std::vector<PartSpec> parts{
        frame, part("square", rectangle(0, 0, 20, 20), 99),
        part("ell", {{0, 0}, {30, 0}, {30, 10}, {10, 10}, {10, 30}, {0, 30}}, 99),
        part("wedge", {{0, 0}, {20, 0}, {0, 20}}, 99)};
    for (PartSpec& spec : parts) {
        spec.rotations.clear();
        spec.quantity.mirrored = 99;
    }
    const Ring outline{{0, 0}, {120, 0}, {120, 60}, {80, 100}, {40, 100}, {40, 80}, {0, 80}};
    return {makeHide({"h", outline, {rectangle(50, 30, 20, 20), rectangle(110, -10, 20, 30)}}),
            makeOrder(parts), Box{{10, 0}, {200, 90}}};
}

}  // namespace

TEST_CASE("The fast test, the area test and the verifier agree where parts touch") {
    const Job job = gridJob();
    Random random(1);
    int placed = 0;
    for (int round = 0; round < 25; ++round) {
        FreeLeather fast(job);
        AreaTest literal(job);
        for (int attempt = 0; attempt < 150; ++attempt) {
            const auto multiple = [&](double of, int count) {
                return of * static_cast<double>(random.below(count));
            };
            const Placement p{
                random.below(4),
                {{multiple(10, 13), multiple(10, 11)}, multiple(90, 4), random.chance(0.5)}};
            const bool fits = fast.fits(p);
            std::vector<Placement> with = fast.placements();
            with.push_back(p);
            REQUIRE(fits == literal.fits(placedShape(job.list, p)));
            REQUIRE(fits == verify(job, with).empty());
            if (fits) {
                fast.place(p);
                literal.subtract(placedShape(job.list, p));
                ++placed;
            }
        }
    }
    CHECK(placed > 100);
}

TEST_CASE("The fast test and the area test agree on concave shapes with gap and margin") {
    Random random(2);
    int placed = 0;
    for (int round = 0; round < 12; ++round) {
        const Hide hide =
            makeHide({"h",
                      randomStar(random, {}, 300, 14),
                      {randomStar(random, {60, 0}, 25, 6), randomStar(random, {-50, 40}, 1, 4)}});
        const double gap = 3.0 * (round % 3);
        const Job job{
            hide, makeOrder({part("a", randomStar(random, {}, 35, 9))}, gap, gap / 2), {}};
        FreeLeather fast(job);
        AreaTest literal(job);
        for (int attempt = 0; attempt < 100; ++attempt) {
            const Point at{random.between(-170, 170), random.between(-170, 170)};
            const Placement p{0, {at, random.between(0, 360), random.chance(0.5)}};
            const bool fits = fast.fits(p);
            REQUIRE(fits == literal.fits(placedShape(job.list, p)));
            if (fits) {
                fast.place(p);
                literal.subtract(placedShape(job.list, p));
                ++placed;
            }
        }
    }
    CHECK(placed > 100);
}

TEST_CASE("A part may lie exactly a gap away, and no nearer") {
    const Job job = sheetJob(100, 100, {part("a", rectangle(0, 0, 10, 10), 2)}, 2, 3);
    FreeLeather leather(job);
    CHECK_FALSE(leather.fits({0, {{2.999, 3}}}));
    REQUIRE(leather.fits({0, {{3, 3}}}));
    leather.place({0, {{3, 3}}});
    CHECK(leather.fits({0, {{15, 3}}}));
    CHECK_FALSE(leather.fits({0, {{14.999, 3}}}));
    CHECK(leather.fits({0, {{14.5, 14.5}}}));
    CHECK_FALSE(leather.fits({0, {{14.4, 14.4}}}));
}
