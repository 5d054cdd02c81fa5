#include <catch2/catch.hpp>

#include "core/toolpath/test_piece.h"
#include "core/toolpath/verified_cut.h"
#include "tests/support/shapes.h"

namespace ark {
namespace {

constexpr Box gantryTravel{{0, 0}, {3000, 2000}};

TEST_CASE("a corrected cut fills the reach, and stays within the travel") {
    const Gantry gantry{{GENERATE(0.99, 1.01), 1.004}, GENERATE(-0.5, 0.5)};
    const Knife knife{.gantry = gantry};
    const Box reach = reachOf(gantryTravel, knife);
    const TestPiece piece = testFigure(reach, reach);
    Box made;
    for (const Move& move :
         VerifiedCut({piece.job, piece.layout}, knife, gantryTravel).path(0).moves) {
        CHECK(gantryTravel.contains(move.to));
        made.add(gantry.actual(move.to));
    }
    CHECK(distance(made.low, reach.low) + distance(made.high, reach.high) < 1e-6);
    const TestPiece beyond = testFigure(reach.grown(1), reach.grown(1));
    CHECK_THROWS_AS(VerifiedCut({beyond.job, beyond.layout}, knife, gantryTravel), InputError);
}

TEST_CASE("measures that cannot be corrected for are refused") {
    const auto refusal = [](Point sides, double rising, double falling) {
        try {
            measuredGantry({{400, 300}, sides, rising, falling}, {});
        } catch (const InputError& error) {
            return error.message().code();
        }
        return std::string();
    };
    CHECK(refusal({400, 300}, 501, 499).empty());
    CHECK(refusal({400, 300}, 505, 500) == "gantry_measures_disagree");
    CHECK(refusal({300, 400}, 500, 500) == "gantry_scale_far_out");
    CHECK(refusal({400, 300}, 520, 479) == "gantry_far_out_of_square");
    CHECK_FALSE(refusal({0, 300}, 300, 300).empty());
}

TEST_CASE("an overcut at a corner runs into waste only") {
    // The lips of its mouth are 1 mm apart, so a cut past one would enter the other.
    const Ring clamp{{0, 0},   {40, 0},  {40, 20}, {30, 20}, {30, 10}, {10, 10},
                     {10, 31}, {25, 31}, {25, 21}, {45, 21}, {45, 40}, {0, 40}};
    const PartSpec part{.id = "clamp", .outline = toContour(clamp), .quantity = {2, 0}};
    Messages none;
    const Job job{Hide({"", test::rectangle(0, 0, 200, 62), {test::rectangle(2, 5, 5, 10)}}, none),
                  Order({"", 0, 1, {part}}, none)};
    const Layout layout{{Placement{0, {{10, 10}}}, Placement{0, {{56.5, 10}}}}};
    const VerifiedCut cut({job, layout}, {.kind = KnifeKind::Tangential, .cornerOvercut = 4},
                          gantryTravel);
    Box made;
    for (const PartPath& path : cut.toolpath()) {
        for (const Move& move : path.moves) {
            made.add(move.to);
            for (const Placement& placement : layout.placements) {
                const Ring placed = Motion(placement.pose)(clamp);
                CHECK((!contains(placed, move.to) || distanceToEdge(placed, move.to) < 1e-6));
            }
            CHECK(distanceToEdge(job.hide.defects().at(0), move.to) >= 1);
        }
    }
    CHECK(distance(made.low, {6, 6}) + distance(made.high, {105.5, 54}) < 1e-6);
    REQUIRE(cut.warnings().size() == 1);
    CHECK(cut.warnings()[0].code() == "toolpath_overcuts_shortened");
}

}  // namespace
}  // namespace ark
