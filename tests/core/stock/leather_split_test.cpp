#include <catch2/catch.hpp>

#include "core/costing/costing.h"
#include "core/costing/provenance.h"
#include "core/stock/leather_split.h"
#include "tests/support/shapes.h"

namespace ark::test {
namespace {

Placement squareAt(double x, double y) {
    return {0, Pose{{x, y}}};
}

TEST_CASE("the lane between two parts is waste between parts, and the rim is edge") {
    const Job job = sheetJob(210, 1010, {part("strap", rectangle(0, 0, 100, 1000), 2)});
    const LeatherSplit split = splitLeather(job, {squareAt(0, 0), squareAt(110, 0)}, std::nullopt);
    CHECK(split.parts == Approx(200'000));
    CHECK(split.between == Approx(10'000).epsilon(0.05));
    CHECK(split.edge == Approx(2'100).epsilon(0.25));
    CHECK(split.defects == 0);
    CHECK(split.whole() == Approx(210 * 1010));
}

TEST_CASE("a defect is charged with itself and the leather around it") {
    HideScan scan;
    scan.outline = rectangle(0, 0, 220, 1000);
    scan.defects = {rectangle(105, 1, 10, 998)};
    const Job job{makeHide(scan), makeOrder({part("strap", rectangle(0, 0, 100, 1000), 2)})};
    const LeatherSplit split = splitLeather(job, {squareAt(0, 0), squareAt(120, 0)}, std::nullopt);
    CHECK(split.defects == Approx(20'000).epsilon(0.02));
    CHECK(split.whole() == Approx(220'000));
}

TEST_CASE("a remnant is not waste, and keeps its share of the price") {
    const Job job = sheetJob(400, 100, {part("square", rectangle(0, 0, 100, 100))});
    const std::vector<Placement> placements{squareAt(0, 0)};
    const LeatherSplit split = splitLeather(job, placements, findRemnant(job, placements));
    CHECK(split.remnant == Approx(30'000).epsilon(0.01));
    CHECK(netPriceOf(split, 80).value_or(0) == Approx(20).epsilon(0.03));
    CHECK_FALSE(netPriceOf(split, std::nullopt));
    CHECK_FALSE(sumOfPrices(20, std::nullopt));
}

TEST_CASE("an order without kits has no area for a pair") {
    CHECK_FALSE(areaOfPair(makeOrder({part("square", rectangle(0, 0, 10, 10), 4)})));
}

TEST_CASE("a price must be a number that is not negative") {
    CHECK_THROWS_AS(checkProvenance({.price = -1}), InputError);
    CHECK_THROWS_AS(checkProvenance({.price = std::nan("")}), InputError);
    CHECK_NOTHROW(checkProvenance({.price = 0}));
}

}  // namespace
}  // namespace ark::test
