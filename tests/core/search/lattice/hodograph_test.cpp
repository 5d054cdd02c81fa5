#include "core/search/lattice/hodograph.h"

#include <catch2/catch.hpp>

#include "core/geometry/pose.h"
#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;

namespace {

/// Edge against edge, sharing nothing with the hodograph; 0 if the shapes meet.
double separation(const Ring& fixed, const Ring& moving, Point shift) {
    const Ring moved = Motion({shift})(moving);
    double least = contains(fixed, moved[0]) || contains(moved, fixed[0]) ? 0 : Box::endless;
    forEachEdge(fixed, [&](const Segment& a) {
        forEachEdge(moved, [&](const Segment& b) {
            least = std::min({least, crosses(a, b) ? 0 : squaredDistance(a, b.from),
                              squaredDistance(b, a.from)});
        });
    });
    return std::sqrt(least);
}

/// Columns of whole squares: many edges are parallel and many corners coincide.
Ring skyline(Random& random) {
    Ring ring{{0, 0}, {50, 0}};
    double height = 0;
    for (int x = 50; x > 0; x -= 10) {
        height = 10 * (1 + std::fmod(height / 10 + static_cast<double>(random.below(3)), 4));
        ring.insert(ring.end(), {{1.0 * x, height}, {x - 10.0, height}});
    }
    return ring;
}

}  // namespace

TEST_CASE("a hodograph agrees with direct overlap tests on random concave shapes") {
    const double gap = GENERATE(0.0, 3.0);
    const bool square = GENERATE(false, true);
    Random random(41);
    int blocked = 0;
    int clear = 0;
    for (int round = 0; round < 12; ++round) {
        const Ring fixed = square ? skyline(random) : randomStar(random, {}, 50, 5 + round);
        const Ring moving = square ? Motion({{}, 90.0 * round})(skyline(random))
                                   : randomStar(random, {7, -3}, 35, 14 - round);
        const Hodograph hodograph(fixed, moving, gap);
        const std::vector<Segment>& curve = hodograph.curve();
        const Box box = hodograph.bounds().grown(5);
        int wrong = 0;
        for (int i = 0; i < 200; ++i) {
            // Every second shift lies close to a corner of the curve, where a slip would show.
            const Point shift = i % 2 == 0 ? Point{random.between(box.low.x, box.high.x),
                                                   random.between(box.low.y, box.high.y)}
                                           : curve[random.below(curve.size())].from +
                                                 direction(random.between(0, 360)) * 0.2;
            const double apart = separation(fixed, moving, shift);
            const bool mustBlock = apart == 0 || apart < gap - 1e-6;
            const bool mustClear = apart > gap * 1.01 + 1e-6;
            blocked += mustBlock ? 1 : 0;
            clear += mustClear ? 1 : 0;
            wrong += (hodograph.blocks(shift) ? mustClear : mustBlock) ? 1 : 0;
        }
        for (const Segment& piece : curve) {
            const double apart = separation(fixed, moving, (piece.from + piece.to) / 2);
            wrong += apart < gap - 1e-6 || apart > gap * 1.01 + 1e-6 ? 1 : 0;
        }
        CAPTURE(gap, square, round);
        CHECK(wrong == 0);
    }
    CHECK(blocked > 500);
    CHECK(clear > 500);
}

TEST_CASE("a hodograph has the cavity that a part can lie in but not slide into") {
    const Ring bottle{{0, 0},   {60, 0},  {60, 60}, {32, 60}, {32, 50}, {50, 50},
                      {50, 10}, {10, 10}, {10, 50}, {28, 50}, {28, 60}, {0, 60}};
    const Hodograph hodograph(bottle, rectangle(-10, -10, 20, 20), 2);
    CHECK_FALSE(hodograph.blocks({30, 30}));
    CHECK_FALSE(hodograph.blocks({22, 22}));
    CHECK(hodograph.blocks({21.9, 30}));
    CHECK(hodograph.blocks({30, 55}));
    CHECK_FALSE(hodograph.blocks({30, 72}));
}
