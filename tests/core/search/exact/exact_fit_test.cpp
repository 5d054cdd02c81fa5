#include "core/search/exact/exact_fit.h"

#include <catch2/catch.hpp>

#include "core/model/remnant.h"
#include "core/search/nest.h"
#include "core/verify/verify.h"
#include "tests/core/search/exact/cut_sheet.h"
#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;

namespace {

PartSpec turning(PartSpec spec, std::vector<double> rotations = {}) {
    spec.rotations = std::move(rotations);
    return spec;
}

exact::ExactFit legalFit(const Job& job, const exact::FitOptions& options = {}) {
    exact::ExactFit fit =
        exact::fitExactly(job, options, StepBudget(40'000'000)).value_or(exact::ExactFit{});
    const std::vector<Violation> violations = verify(job, fit.placements);
    CHECK((violations.empty() ? "" : violations[0].message.text()).empty());
    return fit;
}

std::size_t placedByBest(const Job& job) {
    NestOptions options;
    options.iterations = {100};
    const Layout layout = nest(job, options);
    CHECK(verify(job, layout.placements).empty());
    options.iterations = layout.search.value_or(SearchRecord{}).iterations;
    CHECK(nest(job, options).placements == layout.placements);
    return layout.placements.size();
}

}  // namespace

TEST_CASE("best places panels that fill a sheet exactly") {
    CHECK(placedByBest(sheetJob(206, 103, {part("a", rectangle(0, 0, 103, 103), 2)})) == 2);
    CHECK(placedByBest(sheetJob(333, 222, {turning(part("a", rectangle(0, 0, 222, 333)))})) == 1);
    CHECK(placedByBest(sheetJob(
              333, 222,
              {part("a", rectangle(0, 0, 111, 222)), part("b", rectangle(0, 0, 111, 111), 2),
               part("c", rectangle(0, 0, 55.5, 111), 4)})) == 7);
    CHECK(placedByBest(sheetJob(1006, 10 * 19 + 9 * 1.5 + 6,
                                {part("strap", rectangle(0, 0, 1000, 19), 12)}, 1.5, 3)) == 10);
}

TEST_CASE("Triangles, L-shapes and frames tile a sheet") {
    const Ring triangle{{0, 0}, {100, 0}, {0, 100}};
    CHECK(placedByBest(sheetJob(500, 300, {turning(part("t", triangle, 30))})) == 30);
    CHECK(placedByBest(sheetJob(100 + 2 * std::sqrt(2), 100,
                                {turning(part("t", triangle, 2), {0, 180})}, 2)) == 2);
    const Ring ell{{0, 0}, {74, 0}, {74, 37}, {37, 37}, {37, 74}, {0, 74}};
    CHECK(placedByBest(
              sheetJob(9 * 37, 5 * 37, {turning(part("l", ell, 15), {0, 90, 180, 270})})) == 15);
    PartSpec frame = part("frame", rectangle(0, 0, 200, 100));
    frame.holes = {toContour(rectangle(20, 20, 160, 60))};
    CHECK(placedByBest(sheetJob(200, 100, {frame, part("in", rectangle(0, 0, 77, 56), 2)}, 2)) ==
          3);
}

TEST_CASE("A sheet cut into a few pieces takes them all back") {
    Random random(11);
    for (int round = 0; round < 108; ++round) {
        CutSheet how{2 + static_cast<int>(random.below(6)), static_cast<Cuts>(round % 3),
                     static_cast<Turns>(round / 3 % 3)};
        how.gap = random.chance(0.5) ? 0 : random.between(0.5, 4);
        how.margin = random.chance(0.5) ? 0 : random.between(0.5, 6);
        how.sheetAngle = random.chance(0.5) ? 0 : random.between(0, 360);
        how.rounding = round / 9 % 4 == 1 ? 0.001 : 0;
        how.spare = round / 9 % 4 == 2 ? Point{0.4, 0.3} : Point{};
        INFO("round " << round);
        CHECK(std::ssize(legalFit(cutSheetJob(how, random)).placements) == how.pieces);
    }
}

TEST_CASE("On a sheet that is too long, a tiling leaves the whole end free") {
    Random random(2);
    for (const Cuts cuts : {Cuts::Square, Cuts::Slanted, Cuts::Stepped}) {
        CutSheet how{6, cuts, Turns::Quarters};
        how.spare = {400, 0};
        const Job job = cutSheetJob(how, random);
        const exact::ExactFit fit = legalFit(job);
        CHECK(fit.settled);
        CHECK(findRemnant(job, fit.placements).value_or(Remnant{}).area ==
              Approx(400 * job.hide.bounds().height()));
    }
}

TEST_CASE("An exact fit keeps pinned parts, defects, quality, stretch and the knife's reach") {
    const Ring triangle{{0, 0}, {100, 0}, {0, 100}};
    for (const auto& [outline, each] : {std::pair{rectangle(0, 0, 100, 100), 1}, {triangle, 2}}) {
        HideScan scan{"h", rectangle(0, 0, 500, 200), {rectangle(100, 0, 100, 100)}};
        scan.zones = {{1, rectangle(200, 100, 100, 100)}};
        scan.stretch = {{90, 5, rectangle(0, 0, 500, 200)}};
        PartSpec spec = turning(part("a", outline, 50));
        spec.grain = 0;
        const Job job{makeHide(scan), makeOrder({spec}), Box{{0, 0}, {400, 200}}};
        const Placement pinned{0, {{100, 0}, 90}, true};
        const exact::ExactFit fit = legalFit(job, {{pinned}});
        REQUIRE(std::ssize(fit.placements) == 6 * each);
        CHECK(fit.placements[0] == pinned);
    }
}

TEST_CASE("Prices and priorities choose among panels") {
    std::vector<PartSpec> parts{part("a", rectangle(0, 0, 100, 100), 9),
                                part("b", rectangle(0, 0, 90, 90), 9)};
    const auto placed = [&](const std::vector<double>& prices) {
        const Job job = sheetJob(300, 300, parts);
        return tally(job.list, legalFit(job, {{}, prices}).placements);
    };
    CHECK(placed({}) == Tally{{9, 0}, {}});
    CHECK(placed({1, 2}) == Tally{{}, {9, 0}});
    parts[1].priority = 1;
    CHECK(placed({}) == Tally{{}, {9, 0}});
}

TEST_CASE("A strap that fits only at a slant is left to the search") {
    const exact::ExactFit fit = legalFit(sheetJob(
        300, 200,
        {part("band", rectangle(0, 0, 5, 200)), turning(part("strap", rectangle(0, 0, 310, 5)))}));
    CHECK(!fit.placements.empty());
    CHECK(!fit.settled);
}

TEST_CASE("No exact fit is sought on a curved hide, or after a stop") {
    Random random(1);
    const Order order = makeOrder({part("a", rectangle(0, 0, 50, 50), 4)});
    CHECK(!exact::fitExactly({makeHide({"h", randomStar(random, {}, 900, 60)}), order, {}}));
    CHECK(!exact::fitExactly({makeHide({"h", rectangle(0, 0, 100, 100)}), order, {}}, {},
                             StepBudget(exact::usualSteps, [] { return true; })));
}
