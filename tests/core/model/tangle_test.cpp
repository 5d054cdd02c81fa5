#include <catch2/catch.hpp>

#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;
using Catch::Contains;

namespace {

/// Bars across and along, which cross 4 * count * count times.
std::vector<Ring> weave(int count) {
    std::vector<Ring> bars;
    for (int i = 0; i < count; ++i) {
        bars.push_back(rectangle(5, 10 + 10 * i, 990, 1));
        bars.push_back(rectangle(10 + 10 * i, 5, 1, 990));
    }
    return bars;
}

}  // namespace

TEST_CASE("Rings that cross each other too often are refused, in a hide and in a part") {
    const Ring square = rectangle(0, 0, 1000, 1000);
    CHECK(makeHide({"h", square, weave(20)}).usableArea() == Approx(1e6 - 40 * 990 + 400));

    HideScan zoned{"h", square};
    PartSpec holed = part("p", square);
    PartSpec graded = holed;
    for (const Ring& bar : weave(71)) {
        zoned.zones.push_back({1, bar});
        holed.holes.push_back(part("bar", bar).outline);
        graded.zones.push_back({1, holed.holes.back()});
    }
    const auto refusal = Contains("cross each other over 20000 times, as near (");
    CHECK_THROWS_WITH(makeHide({"h", square, weave(71)}), refusal);
    CHECK_THROWS_WITH(makeHide(zoned), refusal);
    CHECK_THROWS_WITH(makeOrder({holed}), refusal);
    CHECK_THROWS_WITH(makeOrder({graded}), refusal);
}

TEST_CASE("Rings that are heaped up without crossing are refused") {
    HideScan scan{"h", rectangle(0, 0, 1000, 1000)};
    scan.defects.assign(4000, rectangle(10, 10, 5, 5));
    CHECK_THROWS_WITH(makeHide(scan), Contains("are heaped up, as near ("));
}
