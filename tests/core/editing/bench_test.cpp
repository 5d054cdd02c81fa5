#include "core/search/lattice/bench.h"

#include <catch2/catch.hpp>

#include "core/search/lattice/basis_check.h"
#include "core/verify/verify.h"
#include "tests/support/shapes.h"

namespace ark {
namespace {

TEST_CASE("a pushed copy stops at the gap, and slides along its neighbour") {
    const Job job =
        test::sheetJob(105, 104, {test::part("tile", test::rectangle(0, 0, 20, 10), 99)}, 1);
    Bench bench = looseBench(job.list, benchMotifs(job, 0).at(0));
    bench = pushed(job.list, bench, 1, {5, 0});
    bench = pushed(job.list, bench, 2, {3, 2});
    CHECK(bench.poles[1].x == Approx(21).margin(0.05));
    CHECK(bench.poles[2].x == Approx(3));
    CHECK(bench.poles[2].y == Approx(11).margin(0.05));
    CHECK(density(job.list, bench.lattice()) == Approx(200.0 / 231).margin(0.005));

    const std::vector<Placement> laid = laidOut(job, {}, {bench.lattice(), {10, 5}});
    CHECK(laid.size() >= 36);
    CHECK(verify(job, laid).empty());
}

TEST_CASE("the bench takes two different parts") {
    const Job job = test::sheetJob(200, 100,
                                   {test::part("wide", test::rectangle(0, 0, 30, 10), 99),
                                    test::part("square", test::rectangle(0, 0, 10, 10), 99)});
    const Bench bench = looseBench(job.list, benchMotifs(job, 0, 1).at(0));
    REQUIRE_FALSE(clashOf(job.list, bench.lattice()));
    const std::vector<Placement> laid = laidOut(job, {}, {bench.lattice(), {15, 5}});
    CHECK(tally(job.list, laid)[0].drawn > 10);
    CHECK(tally(job.list, laid)[1].drawn > 10);
    CHECK(verify(job, laid).empty());
    CHECK_THROWS_AS(benchMotifs(job, 1, 1), InputError);
}

TEST_CASE("no push makes copies clash") {
    Random random(3);
    PartSpec star = test::part("star", test::randomStar(random, {}, 50, 9), 9);
    star.rotations.clear();
    star.quantity.mirrored = 9;
    const Job job = test::sheetJob(500, 500, {star}, 2);
    const std::vector<Motif> motifs = benchMotifs(job, 0);
    REQUIRE(motifs.size() == 3);
    for (const Motif& motif : motifs) {
        Bench bench = looseBench(job.list, motif);
        std::size_t copy = 0;
        for (const Point to : test::randomStar(random, {}, 150, 24)) {
            bench = pushed(job.list, bench, ++copy % bench.poles.size(), to);
            REQUIRE_FALSE(clashOf(job.list, bench.lattice()));
        }
    }
}

}  // namespace
}  // namespace ark
