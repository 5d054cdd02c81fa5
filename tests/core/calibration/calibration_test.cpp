#include "core/calibration/calibration.h"

#include <catch2/catch.hpp>

#include "tests/support/shapes.h"

namespace ark {
namespace {

using Catch::Contains;

/// A tilted camera whose y points down.
Point seen(Point p) {
    return Point{1.3 * p.x + 0.1 * p.y + 90, 2900 - 1.2 * p.y + 0.05 * p.x} /
           (1 + 4e-5 * p.x + 9e-5 * p.y);
}

std::vector<PointPair> marksAt(const std::vector<Point>& places) {
    std::vector<PointPair> pairs(places.size());
    std::ranges::transform(places, pairs.begin(), [](Point p) { return PointPair{seen(p), p}; });
    return pairs;
}

std::vector<PointPair> corners() {
    return marksAt(test::rectangle(100, 100, 2800, 1900));
}

TEST_CASE("four marks give the map everywhere on the table") {
    const Calibration calibration({corners(), 1});
    CHECK(calibration.mirrors());
    Random random(3);
    for (int i = 0; i < 20; ++i) {
        const Point p{random.between(0, 3000), random.between(0, 2200)};
        CHECK(distance(calibration(seen(p)), p) < 1e-6);
    }
    CHECK_THROWS_WITH(calibration(Point{0, -90'000}), Contains("far outside"));
}
TEST_CASE("the backbone and the butt are mapped with the outline") {
    HideScan scan;
    scan.backbone = {seen({100, 900}), seen({2500, 1000})};
    scan.butt = {seen({600, 500})};
    scan = Calibration({corners(), 1})(scan);
    CHECK(distance(scan.backbone->from, {100, 900}) < 1e-6);
    CHECK(distance(scan.backbone->to, {2500, 1000}) < 1e-6);
    CHECK(distance(scan.butt.at(0), {600, 500}) < 1e-6);
}

TEST_CASE("defects, zones and the direction of stretch are mapped with the outline") {
    Ring ring = test::rectangle(1000, 1000, 20, 20);
    std::ranges::transform(ring, ring.begin(), seen);
    const Point along = seen(Point{1010, 1010} + direction(30)) - seen({1010, 1010});
    const HideScan scan = Calibration({corners(), 1})(HideScan{
        "", ring, {ring}, {{2, ring}}, {{toDegrees(std::atan2(along.y, along.x)), 10, ring}}});
    for (const Ring& mapped :
         {scan.outline, scan.defects[0], scan.zones[0].outline, scan.stretch[0].outline}) {
        CHECK(distance(mapped[1], {1020, 1000}) < 1e-6);
    }
    CHECK(scan.stretch[0].direction == Approx(30).margin(0.05));
}

TEST_CASE("marks that fix no map, or fit it poorly, are rejected") {
    const auto fit = [](const std::vector<PointPair>& pairs) { return Calibration({pairs, 1}); };
    CHECK_THROWS_WITH(fit(marksAt({{0, 0}, {900, 0}, {0, 900}})),
                      Contains("number of point pairs"));
    CHECK_THROWS_WITH(fit(marksAt({{0, 0}, {500, 1}, {900, 0}, {1900, 2}})), Contains("on a line"));
    CHECK_THROWS_WITH(fit(marksAt({{0, 0}, {500, 1}, {900, 0}, {0, 900}})), Contains("on a line"));
    CHECK_THROWS_WITH(fit(marksAt({{0, 0}, {0, 0}, {900, 0}, {0, 900}})), Contains("on a line"));

    std::vector<PointPair> swapped = corners();
    std::swap(swapped[0].table, swapped[1].table);
    CHECK_THROWS_AS(fit(swapped), InputError);

    std::vector<PointPair> slipped = corners();
    slipped.push_back({seen({1500, 1000}), {1508, 1000}});
    CHECK_THROWS_WITH(fit(slipped), Contains("misses points[4]"));
}

}  // namespace
}  // namespace ark
