#include "core/search/lattice/sheet.h"

#include <catch2/catch.hpp>

#include "core/verify/verify.h"
#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;

namespace {

/// Every vertex of every copy far around, against the sheet.
MemberCounts bruteCounts(const Order& order, const Lattice& lattice, Point origin, Box sheet) {
    sheet = sheet.grown(1e-6);
    MemberCounts counts{};
    const Basis& basis = lattice.basis;
    for (std::size_t i = 0; i < lattice.motif.size(); ++i) {
        const Ring outline = outlineOf(order, lattice.motif[i]);
        for (int n = -25; n <= 25; ++n) {
            for (int m = -25; m <= 25; ++m) {
                const Point node = origin + basis.a1 * n + basis.a2 * m + basis.offsetOf(i);
                const auto within = [&](Point p) { return sheet.contains(node + p); };
                counts.at(i) += std::ranges::all_of(outline, within) ? 1 : 0;
            }
        }
    }
    return counts;
}

}  // namespace

TEST_CASE("support-function counts equal brute-force counts, and no origin places more") {
    Random random(11);
    for (int round = 0; round < 24; ++round) {
        std::vector<PartSpec> parts{part("a", randomStar(random, {9, 4}, 50, 8)),
                                    part("b", randomStar(random, {}, 30, 5))};
        parts[0].pole = Point{random.between(-20, 20), random.between(-20, 20)};
        const Order order = makeOrder(parts, 1);
        const std::vector<Motif> motifs{{{0}}, {{0}, {0, false, 180}}, {{0}, {1, true, 90}}};
        const Lattice lattice = turned(
            LatticeFinder(order, Effort::Quick).densest(motifs[round % 3]), random.between(0, 360));
        const Box sheet{{20, -10}, {random.between(250, 500), random.between(150, 400)}};
        const Tally all = unlimited(order);
        const Variant best = bestOnSheet(order, lattice, sheet, all);
        CAPTURE(round);
        CHECK(best.parts() > 1);
        CHECK(best.counts == bruteCounts(order, lattice, best.origin, sheet));
        for (int i = 0; i < 8; ++i) {
            const Variant other{lattice, {random.between(0, 200), random.between(0, 200)}};
            const MemberCounts counts = bruteCounts(order, lattice, other.origin, sheet);
            CHECK(std::ssize(sheetPlacements(order, other, sheet, all)) == counts[0] + counts[1]);
            CHECK(Quota(order, lattice.motif, all).areaOf(counts) <= best.area + 1e-6);
        }
    }
}

TEST_CASE("the best lattice on a sheet is not always the densest in the plane") {
    Ring disc;
    for (int i = 0; i < 48; ++i) {
        disc.push_back(direction(i * 7.5) * 50);
    }
    const Job job = sheetJob(300, 300, {part("disc", disc, 20)});
    const Box room = job.hide.bounds();
    const Tally all = unlimited(job.list);
    LatticeFinder finder(job.list, Effort::Thorough);
    const Variant best = sheetVariants(finder, {{0}}, room, all).at(0);
    CHECK(best.parts() == 9);
    CHECK(verify(job, sheetPlacements(job.list, best, room, all)).empty());
    CHECK(bestOnSheet(job.list, finder.densest({{0}}), room, all).parts() < 9);
}

TEST_CASE("either of two parts may take the sheet's edge") {
    const Order order =
        makeOrder({part("wide", rectangle(0, 0, 60, 50)), part("slim", rectangle(0, 0, 20, 50))});
    const Lattice lattice{{{0}, {1}}, {{80, 0}, {0, 50}, {40, 0}}};
    const auto countsOn = [&](double length) {
        return bestOnSheet(order, lattice, {{0, 0}, {length, 50}}, unlimited(order)).counts;
    };
    CHECK(countsOn(140) == MemberCounts{2, 1});
    CHECK(countsOn(100) == MemberCounts{1, 2});
}
