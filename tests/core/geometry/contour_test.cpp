#include "core/geometry/contour.h"

#include <catch2/catch.hpp>

#include "core/geometry/random.h"
#include "core/model/input_error.h"

namespace ark {
namespace {

Contour circle(double r) {
    const double f = std::numbers::sqrt2 - 1;
    return {{{r, 0}, Conic{{r, -r}, f}},
            {{0, r}, Conic{{r, r}, f}},
            {{-r, 0}, Conic{{-r, r}, f}},
            {{0, -r}, Conic{{-r, -r}, f}}};
}

/// One arc and its chord; the apex may lie far beyond the chord's ends.
Contour randomSegment(Random& random) {
    const auto point = [&] { return Point{random.between(-200, 200), random.between(-200, 200)}; };
    return {{point(), {}}, {point(), Conic{point(), random.between(0.02, 0.98)}}};
}

}  // namespace

TEST_CASE("four conic arcs measure as a circle") {
    for (const double r : {0.5, 50.0, 3000.0}) {
        CHECK(std::abs(contourArea(circle(r)) - std::numbers::pi * r * r) < 1e-6);
        CHECK(std::abs(contourLength(circle(r)) - 2 * std::numbers::pi * r) < 1e-6);
        CHECK(std::abs(sizeAlong(circle(r), 33) - 2 * r) < 1e-6);
    }
}

TEST_CASE("a parabola takes two thirds of its triangle, and its neighbours nearly so") {
    for (const double f : {0.5, 0.5 + 1e-7, 0.5 - 3e-6, 0.5 + 3e-6}) {
        const Contour segment{{{0, 0}, {}}, {{6, 0}, Conic{{3, -4}, f}}};
        CHECK(contourArea(segment) == Approx(8 + 12.8 * (f - 0.5)).margin(1e-8).epsilon(0));
    }
}

TEST_CASE("exact measures agree with a fine polygon for every kind of conic") {
    Random random(1);
    for (int i = 0; i < 100; ++i) {
        const Contour contour = randomSegment(random);
        const Ring fine = flattened(contour, 1e-5);
        CHECK(contourArea(contour) == Approx(signedArea(fine)).margin(0.01).epsilon(0));
        CHECK(contourLength(contour) == Approx(perimeter(fine)).margin(1e-3).epsilon(0));
        CHECK(distance(contourBounds(contour).low, bounds(fine).low) < 1e-4);
        CHECK(distance(contourBounds(contour).high, bounds(fine).high) < 1e-4);
    }
}

TEST_CASE("flattening inscribes a polygon within the sagitta") {
    Random random(2);
    for (int i = 0; i < 100; ++i) {
        const Contour contour = randomSegment(random);
        const double sagitta = std::pow(10, random.between(-2, 0));
        const Ring ring = flattened(contour, sagitta);
        const ConicArc arc = arcInto(contour, 1).value();
        double worst = 0;
        for (int k = 0; k <= 300; ++k) {
            worst = std::max(worst, distanceToEdge(ring, arc.at(k / 300.0)));
        }
        CHECK(worst <= sagitta);
        // A point of the conic has barycentric coordinates with b^2 = 4 w^2 a c.
        const Point p = ring[ring.size() / 3];
        const double whole = cross(arc.apex - arc.from, arc.to - arc.from);
        const double a = cross(arc.apex - p, arc.to - p) / whole;
        const double c = cross(arc.from - p, arc.apex - p) / whole;
        CHECK(std::pow(1 - a - c, 2) ==
              Approx(4 * arc.weight() * arc.weight() * a * c).margin(1e-6));
    }
}

TEST_CASE("arcs that would need millions of points are refused") {
    CHECK_THROWS_AS(flattened(circle(1e5), 1e-9), InputError);
}

}  // namespace ark
