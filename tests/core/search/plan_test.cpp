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
