#include "core/geometry/untangle.h"

#include <catch2/catch.hpp>

#include "core/geometry/random.h"

namespace ark {

TEST_CASE("a ring is cut where three edges meet, though their crossings round differently") {
    Random random(8);
    for (int round = 0; round < 200; ++round) {
        // Three diameters joined at their ends: three triangles that meet in the centre.
        const Point centre{random.between(0, 900), random.between(0, 900)};
        const double turn = random.between(0, 360);
        Ring ring;
        for (const double angle : {0, 180, 240, 60, 120, 300}) {
            ring.push_back(centre + direction(turn + angle) * 100);
        }
        const Untangled pieces = untangle(ring).value();
        REQUIRE(pieces.loops.size() == 3);
        for (const Ring& loop : pieces.loops) {
            CHECK(loop.size() == 3);
            CHECK(signedArea(loop) == Approx(2500 * std::numbers::sqrt3));
        }
    }
}

TEST_CASE("a knot too small to take apart is kept as a point") {
    CHECK(untangle({{0, 0}, {5e-7, 5e-7}, {5e-7, 0}, {0, 5e-7}}).value().whiskers.size() == 1);
}

}  // namespace ark
