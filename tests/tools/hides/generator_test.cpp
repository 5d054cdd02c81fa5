#include "tools/hides/generator.h"

#include <catch2/catch.hpp>

#include "tests/support/shapes.h"

using namespace ark;

TEST_CASE("generated hides are valid, hide-shaped and decided by the seed") {
    const std::uint64_t seed = GENERATE(range(1, 11));
    const HideScan scan = tools::generateHide({seed});
    const Hide hide = test::makeHide(scan);
    const double share = hide.usableArea() / (hide.bounds().width() * hide.bounds().height());
    CHECK((share > 0.55 && share < 0.9));
    CHECK(scan.defects.size() == 20);
    CHECK(tools::generateHide({seed}).outline == scan.outline);
    CHECK(tools::generateHide({seed + 1}).outline != scan.outline);
}

TEST_CASE("a recipe out of range is refused") {
    CHECK_THROWS_AS(tools::generateHide({1, -5}), InputError);
}
