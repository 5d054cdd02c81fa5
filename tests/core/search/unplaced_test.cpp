#include "core/search/unplaced.h"

#include <catch2/catch.hpp>

#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;

namespace {

std::vector<Job> jobsOn(const std::vector<HideScan>& scans, const Order& order) {
    std::vector<Job> jobs;
    jobs.reserve(scans.size());
    for (const HideScan& scan : scans) {
        jobs.push_back({makeHide(scan), order, {}});
    }
    return jobs;
}

PartSpec turning(PartSpec spec) {
    spec.rotations.clear();
    return spec;
}

}  // namespace

TEST_CASE("Only parts that fit on no hide of the pile are named, each with its rule") {
    std::vector<PartSpec> parts{
        part("second", rectangle(0, 0, 90, 250)), turning(part("huge", rectangle(0, 0, 500, 20))),
        turning(part("fine", rectangle(0, 0, 350, 20), 3)), part("belly", rectangle(0, 0, 20, 20)),
        part("unwanted", rectangle(0, 0, 900, 900), 0)};
    parts[3].regions = {"belly"};
    const std::vector<Unplaced> named = findUnplaceable(
        jobsOn({{"a", rectangle(0, 0, 400, 100), {}, {{1, rectangle(190, 0, 20, 100)}}},
                {"b", rectangle(0, 0, 100, 300)}},
               makeOrder(parts)));
    REQUIRE(named.size() == 3);
    CHECK((named[0].part == 1 && named[0].reason == UnplacedReason::TooLarge));
    CHECK((named[1].part == 2 && named[1].reason == UnplacedReason::PoorLeather));
    CHECK(named[1].copies == Copies{3, 0});
    CHECK((named[2].part == 3 && named[2].reason == UnplacedReason::NoZone));
    CHECK(findUnplaceable({}).empty());
}

TEST_CASE("A part may fit as drawn and not mirrored") {
    const Ring wedge{{0, 0}, {200, 0}, {0, 80}};
    PartSpec both = turning(part("wedge", wedge));
    both.quantity.mirrored = 2;
    const std::vector<Unplaced> named = findUnplaceable(jobsOn({{"h", wedge}}, makeOrder({both})));
    REQUIRE(named.size() == 1);
    CHECK(named[0].copies == Copies{0, 2});
}

TEST_CASE("A part is stopped by a pin hole, and by a grain that turns it across the hide") {
    PartSpec strap = turning(part("strap", rectangle(0, 0, 300, 20)));
    strap.grain = 0;
    HideScan scan{"h", rectangle(0, 0, 400, 100), {rectangle(200, 50, 0.5, 0.5)}};
    scan.stretch = {{90, 20, rectangle(0, 0, 200, 100)}, {80, 20, rectangle(200, 0, 200, 100)}};
    const std::vector<Unplaced> named = findUnplaceable(
        jobsOn({scan}, makeOrder({strap, turning(part("panel", rectangle(0, 0, 250, 70)))})));
    REQUIRE(named.size() == 2);
    CHECK(named[0].reason == UnplacedReason::NoZone);
    CHECK(named[1].reason == UnplacedReason::TooLarge);
}

TEST_CASE("A part with one pose on the hide is not named, and one a little larger is") {
    Random random(3);
    for (int round = 0; round < 12; ++round) {
        const Ring outline = randomStar(random, {}, 400, 9);
        const Pose pose{{random.between(600, 900), random.between(600, 900)},
                        random.between(0, 360)};
        // Poor leather lies everywhere but under that pose.
        const Ring good = Motion(pose)(outline);
        HideScan scan{"h", toRing(bounds(good).grown(150))};
        forEachEdge(good, [&](const Segment& edge) {
            const auto far = [&](Point p) { return pose.shift + (p - pose.shift) * 8; };
            scan.zones.push_back({1, {edge.from, far(edge.from), far(edge.to), edge.to}});
        });
        Ring larger = outline;
        std::ranges::transform(larger, larger.begin(), [](Point p) { return p * 1.03; });
        const std::vector<Job> jobs = jobsOn(
            {scan}, makeOrder({turning(part("exact", outline)), turning(part("larger", larger))}));
        const std::vector<Unplaced> named = findUnplaceable(jobs);
        REQUIRE(named.size() == 1);
        CHECK((named[0].part == 1 && named[0].reason == UnplacedReason::PoorLeather));
        CHECK(findUnplaced(jobs[0], {}, true).at(0).reason == UnplacedReason::NoRoom);
    }
}
