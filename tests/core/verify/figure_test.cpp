#include "core/verify/figure.h"

#include <catch2/catch.hpp>

#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;
using verifying::Figure;

TEST_CASE("A figure knows its inside, also level with a corner or an edge") {
    // A U with a hole in its foot. Whole coordinates put many of the points level with corners.
    const Polygon shape{{{0, 0}, {8, 0}, {10, 4}, {8, 8}, {6, 8}, {6, 4}, {2, 4}, {2, 8}, {0, 8}},
                        {clockwise(rectangle(3, 1, 2, 2))}};
    const Figure inner(shape);
    const Figure outer(shape, true);
    int inside = 0;
    for (int row = -1; row <= 9; ++row) {
        for (int column = -2; column <= 22; ++column) {
            const Point p{column / 2.0 + 0.1, 1.0 * row};
            const bool onEdge = inner.covers(p, 1e-6) && outer.covers(p, 1e-6);
            const bool levelEdge =
                contains(shape, p + Point{0, 0.01}) != contains(shape, p - Point{0, 0.01});
            CAPTURE(p.x, p.y);
            REQUIRE(onEdge == levelEdge);
            if (!onEdge) {
                REQUIRE(inner.covers(p, 1e-6) == contains(shape, p + Point{0, 0.01}));
                REQUIRE(outer.covers(p, 1e-6) != inner.covers(p, 1e-6));
                inside += static_cast<int>(inner.covers(p, 1e-6));
            }
        }
    }
    CHECK(inside > 50);
}
