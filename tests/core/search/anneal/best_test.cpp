#include <catch2/catch.hpp>

#include "core/search/anneal/best/score.h"
#include "core/search/nest.h"
#include "core/verify/verify.h"
#include "tests/core/search/counted_time.h"
#include "tests/support/jobs.h"

using namespace ark;
using namespace ark::test;

namespace {

Layout legalBest(const Job& job, const NestOptions& options, const NestControl& control = {}) {
    Layout layout = nest(job, options, control);
    const std::vector<Violation> violations = verify(job, layout.placements);
    INFO((violations.empty() ? "" : violations.front().message.text()));
    REQUIRE(violations.empty());
    return layout;
}

double shuttleYield(const Job& job) {
    return yieldPercent(job, nest(job, {Method::Shuttle}).placements);
}

/// Concave parts of both hands on a ragged hide, under every kind of rule.
Job awkwardJob(std::uint64_t seed) {
    Random random(seed);
    HideScan scan{"ragged", randomStar(random, {500, 500}, 500, 14)};
    for (int i = 0; i < 4; ++i) {
        const auto spot = [&] { return Point{random.between(250, 750), random.between(250, 750)}; };
        scan.defects.push_back(randomStar(random, spot(), i == 0 ? 0.7 : 20, 6));
        scan.zones.push_back({1 + i % 3, randomStar(random, spot(), 80, 7)});
    }
    scan.stretch = {{30, 15, rectangle(0, 0, 500, 1000), "left"},
                    {100, 25, rectangle(500, 0, 500, 1000), "right"}};
    std::vector<PartSpec> parts;
    for (int i = 0; i < 5; ++i) {
        parts.push_back(
            freelyTurning(part("p" + std::to_string(i), randomStar(random, {}, 80, 9), 12)));
        parts.back().minQuality = 1 + i % 3;
    }
    parts[0].quantity = {8, 8};
    parts[0].grain = 20;
    parts[1].rotations = {0, 37.5, 180};
    parts[2].regions = {"right"};
    parts[3].zones = {{flawless, toContour(rectangle(-15, -15, 30, 30))}};
    parts[4].outline = toContour(rectangle(0, 0, 260, 6));
    return {makeHide(scan), makeOrder(parts, seed % 2 == 0 ? 0 : 2, seed % 3 == 0 ? 0 : 3),
            Box{{0, 100}, {900, 1000}}};
}

Job withKit(Job job, const Kit& kit) {
    OrderSpec spec = job.list.orderOf(0).spec();
    spec.kits = {kit};
    Messages ignored;
    job.list = Order(spec, ignored);
    return job;
}

}  // namespace

TEST_CASE("best keeps every rule and beats the shuttle on awkward jobs") {
    const std::uint64_t seed = GENERATE(range(1, 9));
    CAPTURE(seed);
    const Job job = awkwardJob(seed);
    CHECK(yieldPercent(job, legalBest(job, moves(1500, seed)).placements) > shuttleYield(job));
}

TEST_CASE("best turns a part that fits only at a slant") {
    const Job job =
        sheetJob(300, 300, {freelyTurning(part("strap", rectangle(0, 0, 380, 20)))}, 2, 2);
    CHECK(shuttleYield(job) == 0);
    CHECK(legalBest(job, moves(500)).placements.size() == 1);
}

TEST_CASE("best keeps the shuttle's layout where that is perfect") {
    const Job job = sheetJob(210, 210, {part("tile", rectangle(0, 0, 20, 20), 200)});
    CHECK(legalBest(job, moves(100)).placements.size() == 100);
}

TEST_CASE("a seed and a number of moves decide the layout") {
    const Job job = awkwardJob(1);
    const std::vector<Placement> first = legalBest(job, moves(600, 5)).placements;
    CHECK(legalBest(job, moves(600, 5)).placements == first);
    CHECK(legalBest(job, moves(600, 6)).placements != first);
}

TEST_CASE("the record of a timed or stopped search repeats it") {
    const Job job = awkwardJob(2);
    std::stop_source stop;
    NestOptions timed = countedTime(GENERATE(0, 300, 4000), stop, GENERATE(100, 2000, 1'000'000));
    timed.threads = GENERATE(1, 2);
    const Layout first = legalBest(job, timed, {stop.get_token()});
    NestOptions again;
    again.seed = first.search.value().seed;
    again.threads = first.search->threads;
    again.iterations = first.search->iterations;
    CHECK(legalBest(job, again).placements == first.placements);
}

TEST_CASE("every layout on the way is legal and better than the one before") {
    const Job job = awkwardJob(3);
    std::vector<std::vector<Placement>> seen;
    const Layout layout = legalBest(
        job, moves(1500), {{}, [&](const auto& placements) { seen.push_back(placements); }});
    REQUIRE(seen.size() > 1);
    for (std::size_t i = 1; i < seen.size(); ++i) {
        CHECK(verify(job, seen[i]).empty());
        CHECK(best::scoreOf(job, seen[i]) > best::scoreOf(job, seen[i - 1]));
    }
    CHECK(seen.back() == layout.placements);
}

TEST_CASE("a search that is stopped at once hands over the shuttle's layout") {
    const Job job = awkwardJob(4);
    std::stop_source stop;
    stop.request_stop();
    NestOptions options;
    options.seconds = 3600;
    CHECK(legalBest(job, options, {stop.get_token()}).placements ==
          nest(job, {Method::Shuttle}).placements);
}

TEST_CASE("a list of iterations of the wrong length is refused") {
    NestOptions options;
    options.iterations = {5, 5};
    CHECK_THROWS_WITH(nest(awkwardJob(1), options), Catch::Contains("2 iteration counts"));
}

TEST_CASE("pinned parts stay, and count against the order") {
    const Job job =
        sheetJob(600, 400, {freelyTurning(part("a", rectangle(0, 0, 120, 70), 6))}, 2, 2);
    NestOptions options = moves(800);
    options.pinned = {{0, {{400, 150}, 33, false}, true}};
    const Layout layout = legalBest(job, options);
    CHECK(layout.placements.size() == 6);
    CHECK(std::ranges::count(layout.placements, options.pinned[0]) == 1);
}

TEST_CASE("complete kits come before area") {
    const Job plain =
        sheetJob(620, 420,
                 {freelyTurning(part("easy", rectangle(0, 0, 100, 100), 40)),
                  freelyTurning(part(
                      "hard", {{0, 0}, {120, 0}, {120, 30}, {30, 30}, {30, 120}, {0, 120}}, 40))},
                 2, 2);
    const Job kitted = withKit(plain, {"pair", {{"easy", {1, 0}}, {"hard", {1, 0}}}});
    const int unasked = kitsCompleted(kitted.list, legalBest(plain, moves(3000)).placements);
    const int asked = kitsCompleted(kitted.list, legalBest(kitted, moves(3000)).placements);
    CHECK(asked >= 12);  // the sheet has the area of 15.9
    CHECK(asked > unasked);
}

TEST_CASE("a part of higher priority is placed though it lowers the yield") {
    PartSpec urgent = freelyTurning(part("urgent", {{0, 0}, {190, 0}, {95, 160}}, 3));
    urgent.priority = 1;
    const Job job = sheetJob(420, 420, {part("tile", rectangle(0, 0, 100, 100), 30), urgent}, 2, 2);
    const Tally placed = tally(job.list, legalBest(job, moves(2000)).placements);
    CHECK(placed[1].total() == 3);
    CHECK(placed[0].total() >= 6);
}

TEST_CASE("an order that fits is packed to one end") {
    const Job job = sheetJob(
        2000, 400, {freelyTurning(part("wedge", {{0, 0}, {170, 0}, {20, 110}}, 16))}, 2, 2);
    const Layout layout = legalBest(job, moves(6000));
    REQUIRE(layout.placements.size() == 16);
    double used = 0;
    for (const Placement& placement : layout.placements) {
        used = std::max(used, bounds(placedShape(job.list, placement).outline).high.x);
    }
    CHECK(placedArea(job.list, layout.placements) / (used * 400) > 0.72);
}

TEST_CASE("best copes with jobs where nothing can be placed") {
    const PartSpec huge = freelyTurning(part("huge", rectangle(0, 0, 900, 50)));
    const Layout layout = legalBest(sheetJob(300, 300, {huge}), moves(100));
    CHECK(layout.placements.empty());
    CHECK(layout.unplaced.at(0).reason == UnplacedReason::TooLarge);

    Job outOfReach = sheetJob(300, 300, {part("a", rectangle(0, 0, 50, 50))});
    outOfReach.reach = Box{{1000, 1000}, {2000, 2000}};
    CHECK(legalBest(outOfReach, moves(100)).unplaced.at(0).reason == UnplacedReason::OutOfReach);
}

TEST_CASE("best starts from a lattice where that wins, and its record repeats that too") {
    const Ring kite{{0, 0}, {70, 10}, {90, 60}, {10, 45}};
    const Job job = sheetJob(1200, 900, {freelyTurning(part("kite", kite, 1000))}, 1, 1);
    NestOptions options = moves(2000);
    const Layout layout = legalBest(job, options);
    options.iterations = layout.search.value().iterations;
    CHECK(legalBest(job, options).placements == layout.placements);
    options.iterations.back() = 0;
    CHECK(legalBest(job, options).placements.size() < layout.placements.size());
}
