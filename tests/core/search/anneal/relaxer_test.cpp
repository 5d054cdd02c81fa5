#include "core/search/anneal/best/relaxer.h"

#include <catch2/catch.hpp>

#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::best;
using namespace ark::test;

TEST_CASE("A part jammed against a stretch zone does not keep others from being pushed apart") {
    // A strip too narrow for the bar to turn in, as the zone from 88 to 200 would have it do.
    HideScan scan{"strip", rectangle(0, 0, 400, 21)};
    scan.stretch = {{0, 1, rectangle(0, 0, 88, 21)},
                    {15, 1, rectangle(88, 0, 112, 21)},
                    {0, 1, rectangle(200, 0, 200, 21)}};
    PartSpec bar = part("bar", rectangle(-30, -10, 60, 20), 4);
    bar.rotations.clear();
    bar.grain = 0;
    const Job job{makeHide(scan), makeOrder({bar})};
    const Tuning tuning;
    const KindSet kinds(std::array{&job}, {}, tuning, [] { return false; });
    const Scene scene(job, kinds, tuning);
    Packing packing(scene);
    std::vector<BodyId> bodies;
    for (const double x : {30.0, 87.9999, 270.0, 328.0}) {
        bodies.push_back(packing.add(scene.kinds()[0], {{x, 10.5}, {1, 0}}));
    }

    Relaxer relaxer(fastestKernels());
    relaxer.begin(packing, bodies, {});
    relaxer.settle(20, 30, 0.01);
    CHECK(distance(packing[bodies[2]].frame.at, packing[bodies[3]].frame.at) > 59.9);
    CHECK(scene.suits(scene.kinds()[0], packing[bodies[1]].frame));
}

TEST_CASE("A part slides along the edge of the region that it must stay in") {
    HideScan scan{"sheet", rectangle(0, 0, 400, 400)};
    scan.stretch = {{0, 90, rectangle(0, 0, 200, 400), "butt"}};
    PartSpec diamond = part("diamond", {{-40, 0}, {0, -40}, {40, 0}, {0, 40}}, 2);
    diamond.regions = {"butt"};
    const Job job{makeHide(scan), makeOrder({diamond})};
    const Tuning tuning;
    const KindSet kinds(std::array{&job}, {}, tuning, [] { return false; });
    const Scene scene(job, kinds, tuning);
    Packing packing(scene);
    packing.add(scene.kinds()[0], {{162, 162}, {1, 0}}, true);
    const BodyId pushed = packing.add(scene.kinds()[0], {{199.99, 200}, {1, 0}});

    Relaxer relaxer(fastestKernels());
    REQUIRE(relaxer.begin(packing, {&pushed, 1}, {}) > 1);
    CHECK(relaxer.settle(20, 30, 0.01) < 1e-3);
    CHECK(scene.suits(scene.kinds()[0], packing[pushed].frame));
}
