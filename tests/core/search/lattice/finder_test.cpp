#include "core/search/lattice/finder.h"

#include <catch2/catch.hpp>

#include "core/search/lattice/basis_check.h"
#include "core/verify/verify.h"
#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;

namespace {

Ring regular(int corners) {
    Ring ring;
    for (int i = 0; i < corners; ++i) {
        ring.push_back(direction(360.0 * i / corners) * 50);
    }
    return ring;
}

/// An affine map changes no lattice's density.
Ring skewed(Ring ring, Random& random) {
    const double shear = random.between(-1.5, 1.5);
    const double stretch = random.between(0.4, 2.5);
    for (Point& p : ring) {
        p = {p.x * stretch + p.y * shear, p.y};
    }
    return Motion({{300, -70}, random.between(0, 360)})(ring);
}

Motif single() {
    return {{0}};
}

Motif doubled() {
    return {{0}, {0, false, 180}};
}

Order freeOrder(const std::vector<Ring>& outlines, double gap = 0) {
    std::vector<PartSpec> parts;
    for (const Ring& outline : outlines) {
        parts.push_back(part("p" + std::to_string(parts.size()), outline, 100));
        parts.back().quantity.mirrored = 100;
        parts.back().rotations.clear();
    }
    return makeOrder(parts, gap);
}

/// The densest lattice's density, once the verifier has passed a patch of it.
double densest(const Order& order, const Motif& motif) {
    const Lattice lattice = LatticeFinder(order, Effort::Thorough).densest(motif);
    const Basis& basis = lattice.basis;
    std::vector<Placement> patch;
    for (int n = 0; n < 4; ++n) {
        for (int m = 0; m < 4; ++m) {
            for (std::size_t i = 0; i < motif.size(); ++i) {
                patch.push_back(
                    placementOf(order, motif[i], basis.a1 * n + basis.a2 * m + basis.offsetOf(i)));
            }
        }
    }
    CHECK(verify({makeHide({"plane", rectangle(-5e3, -5e3, 1e4, 1e4)}), order}, patch).empty());
    return density(order, lattice);
}

}  // namespace

TEST_CASE("the known optimal densities are met, on skewed copies too") {
    struct Known {
        std::string name;
        Ring outline;
        Motif motif;
        double density;
    };
    const Ring ell{{0, 0}, {80, 0}, {80, 30}, {25, 30}, {25, 70}, {0, 70}};
    const std::vector<Known> cases{
        {"triangle", regular(3), single(), 2.0 / 3},
        {"circle", regular(180), single(), 0.90690},
        {"octagon", regular(8), single(), 0.90616},
        {"parallelogram", {{0, 0}, {60, 0}, {80, 30}, {20, 30}}, single(), 1},
        {"L", ell, single(), 1},
        {"two Ls", ell, doubled(), 1},
        {"two triangles", regular(3), doubled(), 1},
        {"two quadrilaterals", {{0, 0}, {70, 10}, {55, 60}, {10, 35}}, doubled(), 1},
        {"two darts", {{0, 0}, {80, 5}, {30, 25}, {15, 70}}, doubled(), 1},
        {"two pentagons", regular(5), doubled(), 0.92131},
        {"two heptagons", regular(7), doubled(), 0.89269},
    };
    Random random(7);
    for (const Known& known : cases) {
        for (int copy = 0; copy < 4; ++copy) {
            CAPTURE(known.name, copy);
            const Ring outline = copy == 0 ? known.outline : skewed(known.outline, random);
            CHECK(densest(freeOrder({outline}), known.motif) ==
                  Approx(known.density).margin(0.002));
        }
    }
}

TEST_CASE("a lattice keeps the gap and no more") {
    CHECK(densest(freeOrder({rectangle(0, 0, 48, 18)}, 2), single()) ==
          Approx(48.0 * 18 / (50 * 20)).margin(0.002));
}

TEST_CASE("two different parts share a double lattice") {
    const Ring octagon{{20, 0}, {50, 0}, {70, 20}, {70, 50}, {50, 70}, {20, 70}, {0, 50}, {0, 20}};
    const Ring diamond{{-19.9, 0}, {0, -19.9}, {19.9, 0}, {0, 19.9}};
    CHECK(densest(freeOrder({octagon, diamond}), {{0}, {1}}) > 0.997);
}

TEST_CASE("lattices of random concave parts pass the verifier and beat their boxes") {
    Random random(3);
    for (int round = 0; round < 4; ++round) {
        const Ring outline = randomStar(random, {40, 10}, 60, 7 + 3 * round);
        const Order order = freeOrder({outline, randomStar(random, {}, 40, 6)}, round);
        const Box box = bounds(outline).grown(round / 2.0);
        const double alone = densest(order, single());
        CAPTURE(round);
        CHECK(alone > signedArea(outline) / (box.width() * box.height()));
        CHECK(densest(order, {{0, true, 30}}) == Approx(alone).margin(0.002));
        CHECK(densest(order, doubled()) > 0.5);
        CHECK(densest(order, {{0}, {0, true, 180}}) > 0.5);
        CHECK(densest(order, {{0}, {1, false, 90}}) > 0.5);
    }
}

TEST_CASE("a user's basis is checked and rated") {
    const Order order = freeOrder({rectangle(0, 0, 40, 20)}, 2);
    Messages warnings;
    const auto checked = [&](const Motif& motif, const std::vector<Point>& poles) {
        return checkedLattice(order, {motif, basisFromPoles(motif, poles)}, warnings);
    };
    CHECK(density(order, checked(single(), {{5, 5}, {55, 5}, {30, 30}})) == Approx(0.64));
    CHECK(density(order, checked(doubled(), {{0, 0}, {50, 0}, {0, 50}, {9, 25}})) == Approx(0.64));
    CHECK(warnings.empty());
    CHECK_THROWS_WITH(checked(single(), {{0, 0}, {39, 0}, {0, 30}}), Catch::Contains("overlap"));
    CHECK_THROWS_WITH(checked(single(), {{0, 0}, {41, 0}, {0, 30}}), Catch::Contains("gap of 2"));
    CHECK_THROWS_WITH(checked(single(), {{0, 0}, {50, 0}, {100, 0}}), Catch::Contains("cell of"));
    CHECK_THROWS_WITH(checked(doubled(), {{0, 0}, {50, 0}, {0, 50}}), Catch::Contains("4 poles"));
    // Both vectors are clear; their difference is not.
    CHECK_THROWS_AS(checked(single(), {{0, 0}, {60, 0}, {85, 15}}), InputError);
    CHECK_THROWS_AS(checked(doubled(), {{0, 0}, {50, 0}, {0, 50}, {0, 40}}), InputError);

    const Lattice eased = checked(single(), {{0, 0}, {41.999, 0}, {0, 22}});
    CHECK(warnings.size() == 1);
    CHECK_FALSE(clashOf(order, eased));
}

TEST_CASE("a loose basis is pushed together") {
    const Order order = freeOrder({regular(6)});
    const Lattice loose{single(), {{110, 5}, {50, 120}}};
    const Lattice tight = LatticeFinder(order, Effort::Thorough).pushedTogether(loose);
    CHECK(density(order, tight) == Approx(1).margin(0.002));
}
