#include <catch2/catch.hpp>

#include "core/search/anneal/best/annealer.h"
#include "core/search/anneal/best/order_demand.h"
#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::best;
using namespace ark::test;

TEST_CASE("a field gives the signed distance to its solid") {
    Random random(GENERATE(1, 2, 3));
    const Polygon shape{
        GENERATE(true, false) ? randomStar(random, {}, 100, 11) : rectangle(0, 0, 300, 120), {}};
    const EdgeTree edges(shape);
    const Field field(edges, false, 2, 30);
    for (int i = 0; i < 500; ++i) {
        const Box box = edges.bounds().grown(25);
        const Point p{random.between(box.low.x, box.high.x), random.between(box.low.y, box.high.y)};
        double squared = Box::endless;
        forEachEdge(shape,
                    [&](const Segment& e) { squared = std::min(squared, squaredDistance(e, p)); });
        CHECK(field.distanceAt(p) ==
              Approx(std::sqrt(squared) * (edges.contains(p) ? -1 : 1)).margin(2));
    }
}

TEST_CASE("every instruction set makes the same moves") {
    Random random(7);
    std::vector<PartSpec> parts{part("a", randomStar(random, {}, 70, 9), 40),
                                part("b", randomStar(random, {}, 50, 7), 40)};
    parts[0].rotations.clear();
    HideScan scan{"sheet", rectangle(0, 0, 500, 400), {rectangle(240, 190, 6, 9)}};
    const Job job{makeHide(scan), makeOrder(parts, 2, 2)};
    const KindSet kinds(std::array{&job}, {}, {}, [] { return false; });
    const Scene scene(job, kinds, {});
    const auto walk = [&](const Kernels& kernels) {
        Packing packing(scene);
        const OrderDemand demand(scene, scene.container().area, {});
        Annealer annealer(kernels, 1);
        for (int i = 0; i < 300; ++i) {
            annealer.move(packing, demand, {10, 200, {1}, 80, 0.1});
        }
        std::vector<Point> poses;
        for (const BodyId id : packing.movable()) {
            poses.insert(poses.end(), {packing[id].frame.at, packing[id].frame.axis});
        }
        return poses;
    };
    const std::vector<Point> fastest = walk(fastestKernels());
    REQUIRE(fastest.size() > 20);
    for (const Kernels& kernels : allKernels()) {
        INFO(kernels.name);
        CHECK(walk(kernels) == fastest);
    }
}
