// The floors of yield are a little under what these seeds and moves reach.
#include "core/search/plan.h"

#include <catch2/catch.hpp>

#include "core/model/remnant.h"
#include "core/search/foresight.h"
#include "core/search/nest.h"
#include "core/search/roll.h"
#include "core/verify/verify.h"
#include "tests/core/search/counted_time.h"
#include "tests/support/jobs.h"
#include "tests/support/pairs.h"

using namespace ark;
using namespace ark::test;

namespace {

std::vector<Layout> legalPlan(const std::vector<Job>& jobs, const NestOptions& options,
                              const PlanControl& control = {}) {
    std::vector<Layout> layouts = planOrder(jobs, options, control);
    REQUIRE(layouts.size() == jobs.size());
    CutList rest = jobs.front().list;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        const std::vector<Violation> violations =
            verify({jobs[i].hide, rest}, layouts[i].placements);
        INFO((violations.empty() ? "" : violations.front().message.text()));
        REQUIRE(violations.empty());
        rest = rest.after(tally(rest, layouts[i].placements));
    }
    return layouts;
}

std::vector<Job> gradedPile(int hides, int sets) {
    std::vector<HideScan> scans;
    for (int i = 1; i <= hides; ++i) {
        scans.push_back(gradedHide(i));
    }
    return pileOf(scans, upholsteryOrder(sets));
}

HideScan poorHide() {
    HideScan scan = gradedHide(9);
    scan.zones = {{1, rectangle(0, 0, 1000, 1000)}};
    return scan;
}

std::vector<Placement> allOf(const std::vector<Layout>& layouts) {
    std::vector<Placement> all;
    for (const Layout& layout : layouts) {
        all.insert(all.end(), layout.placements.begin(), layout.placements.end());
    }
    return all;
}

}  // namespace

TEST_CASE("a plan places the whole order, leaves a hide untouched, and keeps its yield") {
    const std::vector<Job> jobs = gradedPile(6, 7);
    const std::vector<Layout> layouts = legalPlan(jobs, moves(2000, GENERATE(1, 2)));
    CHECK(layouts.back().unplaced.empty());
    CHECK(std::ranges::any_of(layouts, [](const Layout& one) { return one.placements.empty(); }));
    CHECK(orderYieldPercent(jobs, layouts) > 77);
}

TEST_CASE("a plan of many small parts keeps its yield") {
    const Order order = makeOrder(
        {freelyTurning(part("vamp", {{0, 0}, {110, 10}, {90, 70}, {50, 40}, {10, 65}}, 150)),
         freelyTurning(part("heel", {{0, 0}, {70, 0}, {55, 45}, {10, 40}}, 150))},
        2, 2);
    const std::vector<Job> jobs =
        pileOf({gradedHide(1), gradedHide(2), gradedHide(3), gradedHide(4)}, order);
    const std::vector<Layout> layouts = legalPlan(jobs, moves(2000));
    CHECK(layouts.back().unplaced.empty());
    CHECK(orderYieldPercent(jobs, layouts) > 70.5);
}

TEST_CASE("the search on one graded hide keeps its yield") {
    const Job job{makeHide(gradedHide(3)), upholsteryOrder(10)};
    double sum = 0;
    for (const std::uint64_t seed : {1, 2, 3}) {
        sum += yieldPercent(job, nest(job, moves(4000, seed)).placements);
    }
    CHECK(sum / 3 > 81.5);
}

TEST_CASE("a roll is cut to the length that its parts take, and keeps its yield") {
    const Order order = upholsteryOrder(4);
    Job roll{rollFor(order, 700), order};
    const Layout layout = nest(roll, moves(8000));
    CHECK(layout.unplaced.empty());
    roll.hide = cutToLength(roll, layout.placements);
    CHECK(verify(roll, layout.placements).empty());
    CHECK(yieldPercent(roll, layout.placements) > 86);
}

TEST_CASE("every method fills a roll across, however short the time") {
    const Order order = upholsteryOrder(6);
    Job roll{rollFor(order, 900), order};
    NestOptions options = moves(1);
    options.method = GENERATE(Method::Shuttle, Method::Align, Method::Best);
    const Layout layout = nestOnRoll(
        roll, options, [](const Job& job, const NestOptions& own) { return nest(job, own); });
    CHECK(layout.unplaced.empty());
    roll.hide = cutToLength(roll, layout.placements);
    CHECK(verify(roll, layout.placements).empty());
    CHECK(yieldPercent(roll, layout.placements) > 65);
}

TEST_CASE("parts as long as the sheet are tiled with the others") {
    std::vector<PartSpec> parts;
    for (const double cut : {210.0, 240.0, 275.0}) {
        const double rest = 700 - cut;
        const std::string name = std::to_string(static_cast<int>(cut));
        parts.push_back(part("strip" + name, rectangle(0, 0, cut, 700)));
        parts.push_back(part("low" + name, {{0, 0}, {rest, 0}, {rest, 2 * cut}, {0, cut}}));
        parts.push_back(part("high" + name, {{0, cut}, {rest, 2 * cut}, {rest, 700}, {0, 700}}));
    }
    const std::vector<Job> jobs(8, sheetJob(700, 700, parts));
    const std::vector<Layout> layouts = legalPlan(jobs, moves(100));
    CHECK(layouts.back().unplaced.empty());
    CHECK(orderYieldPercent(jobs, layouts) == Approx(100));
}

TEST_CASE("parts that are bound to a region get it first") {
    HideScan scan = gradedHide(1);
    scan.stretch = {{0, 90, rectangle(300, 250, 420, 420), "butt"}};
    OrderSpec spec = sizeRun(5);
    spec.kits.clear();
    for (PartSpec& own : spec.parts) {
        own.mateWithin.reset();
        own.regions.assign(own.id.starts_with("vamp") ? 1 : 0, "butt");
    }
    const std::vector<Job> jobs = pileOf({scan, scan, scan, scan}, orderOf(spec));
    const std::vector<Layout> layouts = legalPlan(jobs, moves(1000));
    CHECK(layouts.back().unplaced.empty());
    CHECK(std::ranges::count_if(layouts,
                                [](const Layout& one) { return one.placements.empty(); }) == 2);
}

TEST_CASE("a plan of a loose size run keeps its yield") {
    OrderSpec spec = sizeRun(9);
    spec.kits.clear();
    for (PartSpec& own : spec.parts) {
        own.mateWithin.reset();
    }
    const std::vector<Job> jobs =
        pileOf({gradedHide(1), gradedHide(2), gradedHide(3), gradedHide(4)}, orderOf(spec));
    const std::vector<Layout> layouts = legalPlan(jobs, moves(4000));
    CHECK(layouts.back().unplaced.empty());
    CHECK(orderYieldPercent(jobs, layouts) > 82);
}

TEST_CASE("demanding parts go to the good hide, wherever it lies in the pile") {
    const std::vector<Job> jobs = pileOf({poorHide(), gradedHide(1)}, upholsteryOrder(2));
    const std::vector<Layout> layouts = legalPlan(jobs, moves(2500));
    CHECK(layouts.back().unplaced.empty());
    CHECK(tally(jobs[1].list, layouts[1].placements)[0].total() == 2);
}

TEST_CASE("the record of a timed or stopped plan repeats it") {
    const std::vector<Job> jobs = gradedPile(3, 3);
    std::stop_source stop;
    NestOptions options = countedTime(3000, stop, GENERATE(2500, 1'000'000));
    options.threads = GENERATE(1, 2);
    const std::vector<Layout> first = legalPlan(jobs, options, {stop.get_token()});
    options.iterations = first.front().search.value().iterations;
    CHECK(allOf(legalPlan(jobs, options)) == allOf(first));
}

TEST_CASE("a plan that is stopped at once is still legal and not empty") {
    std::stop_source stop;
    stop.request_stop();
    NestOptions options;
    options.seconds = 3600;
    CHECK(!allOf(legalPlan(gradedPile(3, 3), options, {stop.get_token()})).empty());
}

TEST_CASE("a part that fits nowhere is named first, and does not cost the others leather") {
    OrderSpec spec = upholsteryOrder(1).spec();
    spec.parts.push_back(freelyTurning(part("huge", rectangle(0, 0, 1200, 60))));
    Messages none;
    const std::vector<Job> jobs =
        pileOf({gradedHide(1), gradedHide(2), gradedHide(3)}, Order(spec, none));
    std::vector<std::size_t> named;
    const std::vector<Layout> layouts =
        legalPlan(jobs, moves(1000),
                  {{},
                   [&](const std::vector<Unplaced>& barred) { named.push_back(barred.at(0).part); },
                   [&](const PlanProgress&) { CHECK(named == std::vector<std::size_t>{4}); }});
    REQUIRE(layouts.back().unplaced.size() == 1);
    CHECK(layouts.back().unplaced[0].reason == UnplacedReason::TooLarge);
    CHECK(std::ranges::count_if(layouts,
                                [](const Layout& one) { return !one.placements.empty(); }) == 1);
}

TEST_CASE("on a pile that is too small, higher priorities go first") {
    OrderSpec spec = upholsteryOrder(12).spec();
    spec.parts[2].priority = 1;
    Messages none;
    const std::vector<Job> jobs = pileOf({gradedHide(1), gradedHide(2)}, Order(spec, none));
    const std::vector<Layout> layouts = legalPlan(jobs, moves(2000));
    CHECK(tally(jobs[0].list, allOf(layouts))[2].total() == 24);
    CHECK(!layouts.back().unplaced.empty());
}

TEST_CASE("foresight makes hard parts dear, and its prices repeat the layout") {
    const Job job{makeHide(gradedHide(1)), upholsteryOrder(8)};
    const std::vector<Hide> others{makeHide(gradedHide(2))};
    NestOptions options = moves(4000);
    const Layout layout = nestWithForesight(job, others, options).layout;
    options.prices = layout.search.value().prices;
    REQUIRE(options.prices.size() == 4);
    CHECK(options.prices[0] > options.prices[3]);
    CHECK(nest(job, options).placements == layout.placements);
}

TEST_CASE("foresight sets a poor hide aside among good ones, and not the reverse") {
    const Order order = upholsteryOrder(8);
    const std::vector<Hide> good{makeHide(gradedHide(1))};
    const std::vector<Hide> poor{makeHide(poorHide())};
    CHECK(nestWithForesight({poor[0], order}, good, moves(3000)).setAside);
    CHECK(!nestWithForesight({good[0], order}, poor, moves(3000)).setAside);
}
