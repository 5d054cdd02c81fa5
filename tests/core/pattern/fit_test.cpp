#include "core/pattern/fit.h"

#include <catch2/catch.hpp>

#include "core/pattern/path.h"
#include "tests/support/shapes.h"

namespace ark {
namespace {

/// By brute force, apart from deviation().
double apart(const Ring& a, const Ring& b) {
    double worst = 0;
    for (const auto& pair : {std::pair(&a, &b), std::pair(&b, &a)}) {
        forEachEdge(*pair.first, [&](const Segment& edge) {
            for (const double share : {0.0, 0.25, 0.5, 0.75}) {
                worst = std::max(
                    worst, distanceToEdge(*pair.second, edge.from + (edge.to - edge.from) * share));
            }
        });
    }
    return worst;
}

Ring halfDisc() {
    Ring ring;
    for (int degrees = 0; degrees <= 180; degrees += 2) {
        ring.push_back(direction(degrees) * 100);
    }
    return ring;
}

}  // namespace

TEST_CASE("a digitised half disc becomes two arcs and a line, with its corners") {
    const Contour fitted = fitContour(halfDisc(), {0.1, 30});
    CHECK(pointCount(fitted) == 5);
    CHECK(std::ranges::count(fitted, Point{100, 0}, &Vertex::to) >= 1);
    CHECK(std::ranges::count(fitted, Point{-100, 0}, &Vertex::to) >= 1);
}

TEST_CASE("noisy outlines are fitted within the tolerance, in fewer points than a polyline") {
    Random random(3);
    for (int i = 0; i < 10; ++i) {
        const double tolerance = random.between(0.2, 1);
        const double lobes = random.between(0, 20);
        Ring ring;
        for (int degrees = 0; degrees < 360; degrees += 2) {
            const double radius = 120 + lobes * direction(3 * degrees).x;
            ring.push_back(direction(degrees) * (radius + random.between(-0.4, 0.4) * tolerance));
        }
        const Contour fitted = fitContour(ring, {tolerance, 30});
        const double measured = apart(flattened(fitted, 0.002), ring);
        CHECK(measured <= tolerance + 0.002);
        CHECK(deviation(fitted, ring) == Approx(measured).margin(0.02));
        CHECK(pointCount(fitted) < simplified(ring, tolerance).size());
    }
}

TEST_CASE("fitting keeps small holes, and notches on the outline") {
    PartSpec spec = test::part("cap", halfDisc());
    spec.holes = {toContour(flattened(closedContour(ellipse({0, 40}, {0.5, 0}, {0, 0.5})), 0.01))};
    spec.marks = {{MarkKind::Notch, {direction(60) * 100, direction(60) * 96}}};
    Messages warnings;
    const Part fitted(fitPart(Part(spec, warnings), {}, warnings).spec, warnings);
    CHECK(warnings.empty());
    CHECK(std::abs(contourArea(fitted.spec().holes.at(0))) == Approx(0.785).epsilon(0.2));
    CHECK(distanceToEdge(fitted.shape().outline, fitted.spec().marks.at(0).path[0]) < 1e-6);
    CHECK_THROWS_AS(fitPart(fitted, {0, 30}, warnings), InputError);
}

}  // namespace ark
