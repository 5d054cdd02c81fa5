#include "core/geometry/segment.h"

#include <catch2/catch.hpp>

#include "core/geometry/random.h"

using namespace ark;

TEST_CASE("pieces of one slanted line keep their distance") {
    Random random(1);
    double least = 10;
    for (int i = 0; i < 20'000; ++i) {
        const Point start{random.between(0, 100), random.between(0, 100)};
        const Point along = direction(random.between(0, 360));
        const auto at = [&](double far) { return start + along * far; };
        least = std::min(least, squaredDistance(Segment{at(0), at(70)}, Segment{at(73), at(190)}));
    }
    CHECK(least == Approx(9));
}
