#include "core/search/lattice/pair_angles.h"

#include <catch2/catch.hpp>

#include "core/search/lattice/finder.h"
#include "core/search/lattice/motifs.h"
#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;

namespace {

/// Two triangles that tile the plane only when the second is turned by 143 degrees.
Order twoHalves(std::vector<double> rotations) {
    const Ring triangle{{0, 0}, {90, 0}, {25, 50}};
    std::vector<PartSpec> parts{part("a", triangle), part("b", Motion({{}, 37})(triangle))};
    parts[1].rotations = std::move(rotations);
    return makeOrder(parts);
}

double bestDensity(const Order& order, const std::vector<Motif>& motifs) {
    LatticeFinder finder(order, Effort::Quick);
    double best = 0;
    for (const Motif& motif : motifs) {
        best = std::max(best, density(order, finder.densest(motif)));
    }
    return best;
}

}  // namespace

TEST_CASE("the second part's angle is searched all round, or through its whole list") {
    for (const auto& rotations : {std::vector<double>{}, {0, 20, 50, 143, 200, 250, 300, 330}}) {
        const Order order = twoHalves(rotations);
        const std::vector<Motif> few = pairMotifs(order, {0}, 1, false, false);
        CHECK(bestDensity(order, few) < 0.95);
        CHECK(bestDensity(order, withDensestPairs(order, few, false)) > 0.999);
        CHECK(densestPairs(order, few[0]).at(0)[1].angle == Approx(143));
    }
}
