#include <catch2/catch.hpp>

#include "core/model/remnant.h"
#include "core/search/nest.h"
#include "core/stock/carry_over.h"
#include "core/verify/verify.h"
#include "tests/core/stock/scans.h"
#include "tests/support/jobs.h"

using namespace ark;
using namespace ark::test;

namespace {

constexpr tools::RescanNoise slightNoise{0.002, 0.3, 0};

/// All that does not fit on the hide is reserved.
PlannedHide plannedOn(const HideScan& scan, const CutList& order, std::uint64_t count = 2000) {
    PlannedHide planned{makeHide(scan)};
    planned.placements = nest({planned.hide, order}, moves(count)).placements;
    const CutList rest = order.after(tally(order, planned.placements));
    for (std::size_t part = 0; part < order.parts().size(); ++part) {
        planned.reserved.push_back(rest.wanted(part));
    }
    return planned;
}

Layout legalAsPlanned(const Job& job, const PlannedHide& planned, const NestOptions& options,
                      const NestControl& control = {}) {
    Layout layout = nestAsPlanned(job, planned, options, control);
    const std::vector<Violation> violations = verify(job, layout.placements);
    INFO((violations.empty() ? "" : violations.front().message.text()));
    REQUIRE(violations.empty());
    return layout;
}

/// The share of the planned area that the layout has.
double keptShare(const CutList& order, const PlannedHide& planned, const Layout& layout) {
    Tally left = tally(order, layout.placements);
    std::vector<Placement> kept;
    for (const Placement& placement : planned.placements) {
        if (left[placement.part].of(placement.pose.mirrored)-- > 0) {
            kept.push_back(placement);
        }
    }
    return placedArea(order, kept) / placedArea(order, planned.placements);
}

}  // namespace

TEST_CASE("a planned layout is carried onto a turned hide with next to no search") {
    const Order order = upholsteryOrder(6);
    const PlannedHide planned = plannedOn(gradedHide(1), order, 4000);
    const Job job{laidAgain(planned.hide, GENERATE(1, 2), {0, 0, 0}), order};
    CHECK(keptShare(order, planned, legalAsPlanned(job, planned, moves(1))) == Approx(1));
}

TEST_CASE("on a stretched hide nearly all the planned parts stay, and the layout repeats") {
    const Order order = upholsteryOrder(6);
    const int seed = GENERATE(1, 2, 3);
    const PlannedHide planned = plannedOn(gradedHide(seed), order);
    const Job job{laidAgain(planned.hide, seed, slightNoise), order};
    NestOptions options = moves(1500);
    options.threads = seed == 3 ? 2 : 1;
    std::vector<Placement> lastSeen;
    const Layout layout =
        legalAsPlanned(job, planned, options, {{}, [&](const std::vector<Placement>& placements) {
                                                   CHECK(verify(job, placements).empty());
                                                   lastSeen = placements;
                                               }});
    CHECK(keptShare(order, planned, layout) > 0.97);
    CHECK(lastSeen == layout.placements);
    CHECK_FALSE(layout.unplaced.empty());
    CHECK(nestAsPlanned(job, planned, options).placements == layout.placements);
}

TEST_CASE("many small parts with a grain follow the carried stretch zones") {
    PartSpec vamp = freelyTurning(part("vamp", {{0, 0}, {110, 0}, {90, 70}, {10, 60}}));
    vamp.quantity = {100, 100};
    vamp.grain = 0;
    vamp.minQuality = 1;
    const Order order = makeOrder({vamp}, 2, 2);
    HideScan scan = gradedHide(1);
    scan.stretch = {{0, 10, rectangle(0, 0, 500, 1000)}, {60, 10, rectangle(500, 0, 500, 1000)}};
    const PlannedHide planned = plannedOn(scan, order);
    const Job job{carryMarks(laidAgain(planned.hide, 1, slightNoise), planned.hide), order};
    REQUIRE(job.hide.stretch().size() == 2);
    CHECK(keptShare(order, planned, legalAsPlanned(job, planned, moves(1000))) > 0.96);
}

TEST_CASE("free room goes to parts that earlier hides left, before the reserved ones") {
    const Ring square = rectangle(0, 0, 300, 300);
    const Order order = makeOrder({part("planned", square), part("reserved", square, 3),
                                   part("left", rectangle(0, 0, 280, 280))},
                                  2, 2);
    const int room = GENERATE(2, 3);
    const Hide strip = makeHide({"strip", rectangle(0, 0, 320 * room, 320)});
    const PlannedHide planned{strip, {{0, {{10, 10}}}}, {{0, 0}, {3, 0}, {0, 0}}};
    CHECK(tally(order, legalAsPlanned({strip, order}, planned, moves(300)).placements) ==
          Tally{{1, 0}, {room - 2, 0}, {1, 0}});
}

TEST_CASE("room that small parts are planned in is kept from the large parts of other hides") {
    const Order order = makeOrder(
        {part("large", rectangle(0, 0, 300, 300), 3), part("tab", rectangle(0, 0, 40, 40), 49)}, 2,
        2);
    Ring outline = rectangle(0, 0, 640, 320);
    for (int tooth = 1; tooth < 8; ++tooth) {
        outline.push_back({-3.0 * (tooth % 2), 320 - 40.0 * tooth});
    }
    PlannedHide planned{makeHide({"strip", outline}), {{0, {{10, 10}}}}, {{2, 0}, {0, 0}}};
    for (int column = 0; column < 7; ++column) {
        for (int row = 0; row < 7; ++row) {
            planned.placements.push_back({1, {{320 + 43.0 * column, 10 + 43.0 * row}}});
        }
    }
    CHECK(tally(order, legalAsPlanned({planned.hide, order}, planned, moves(300)).placements) ==
          Tally{{1, 0}, {49, 0}});
}

TEST_CASE("the last hide takes all that is left, and no more, and keeps a large remnant") {
    const PlannedHide full = plannedOn(gradedHide(1), upholsteryOrder(6));
    const PlannedHide planned{full.hide, full.placements, {}, true};
    const Job job{laidAgain(planned.hide, 1, slightNoise), upholsteryOrder(1)};
    double remnants = 0;
    for (const std::uint64_t seed : {1, 2, 3, 4, 5}) {
        const Layout layout = legalAsPlanned(job, planned, moves(2000, seed));
        CHECK(layout.unplaced.empty());
        remnants += findRemnant(job, layout.placements).value_or(Remnant{}).area;
    }
    CHECK(remnants / 5 > 0.55 * job.hide.usableArea());
}

TEST_CASE("parts with listed angles are nested afresh on a hide that lies at another angle") {
    OrderSpec spec = upholsteryOrder(6).spec();
    for (PartSpec& one : spec.parts) {
        one.rotations = {0, 180};
    }
    const Order order = makeOrder(spec.parts, 2, 2);
    const PlannedHide planned = plannedOn(gradedHide(2), order);
    tools::RescanNoise noise = slightNoise;
    noise.angle = GENERATE(37.0, 180.5);
    const Job job{laidAgain(planned.hide, 1, noise), order};
    CHECK(keptShare(order, planned, legalAsPlanned(job, planned, moves(2000))) > 0.8);
}

TEST_CASE("a planned hide keeps pinned parts and the knife's reach, and can be stopped") {
    const Order order = upholsteryOrder(6);
    const PlannedHide planned = plannedOn(gradedHide(1), order, 500);
    Job job{planned.hide, order};
    NestOptions options = moves(300);
    SECTION("pinned") {
        options.pinned = {nest(job, moves(50, 7)).placements.at(0)};
        options.pinned[0].pinned = true;
        CHECK(legalAsPlanned(job, planned, options).placements.at(0) == options.pinned[0]);
    }
    SECTION("reach") {
        job.reach = Box{{0, 0}, {GENERATE(600.0, 900.0), 1000}};
        CHECK(legalAsPlanned(job, planned, options).placements.size() > 5);
    }
    SECTION("stopped") {
        const std::stop_source stop;
        stop.request_stop();
        const Layout layout = legalAsPlanned(job, planned, {}, {stop.get_token()});
        CHECK(keptShare(order, planned, layout) == Approx(1));
    }
    SECTION("another hide") {
        job.hide = makeHide(gradedHide(2));
        CHECK(keptShare(order, planned, legalAsPlanned(job, planned, options)) > 0.6);
    }
}

TEST_CASE("a carried set that loses a part leaves the hide, and its room is filled again") {
    OrderSpec spec{"shoe", 2, 2};
    spec.parts = {part("vamp", rectangle(0, 0, 290, 290)),
                  part("tab", rectangle(0, 0, 280, 280), 9)};
    spec.parts[0].quantity = {2, 2};
    spec.parts[0].mateWithin = 400;
    spec.kits = {{"pair", {{"vamp", {1, 1}, true}}}};
    Messages warnings;
    const CutList list(
        {{Order(spec, warnings)}, {makeOrder({part("unplanned", rectangle(0, 0, 5000, 9))})}});
    const HideScan scan{"strip", {{0, 0}, {1260, 0}, {1240, 320}, {0, 310}}};
    const PlannedHide planned{
        makeHide(scan),
        {{0, {{10, 10}}}, {0, {{600, 10}, 0, true}}, {0, {{620, 10}}}, {0, {{1220, 10}, 0, true}}},
        {{0, 0}, {9, 0}, {0, 0}}};
    Job job{planned.hide, list};
    SECTION("out of reach") {
        job.reach = Box{{0, 0}, {1000, 400}};
    }
    SECTION("under a new flaw") {
        HideScan flawed = scan;
        flawed.defects = {rectangle(1050, 140, 30, 30)};
        job.hide = makeHide(flawed);
    }
    const Layout layout = legalAsPlanned(job, planned, moves(300));
    CHECK(tally(list, layout.placements) == Tally{{1, 1}, {1, 0}, {0, 0}});
    for (const Placement& placement : layout.placements) {
        CHECK(placement.pair == (placement.part == 0 ? 1 : 0));
    }
}

TEST_CASE("parts that another lot needs are not cut, though there is room") {
    const Order order = makeOrder({part("square", rectangle(0, 0, 300, 300), 3)}, 2, 2);
    const Hide strip = makeHide({"strip", rectangle(0, 0, 960, 320)});
    const PlannedHide planned{strip, {{0, {{10, 10}}}}, {}, true, {{1, 0}}};
    const Layout layout = legalAsPlanned({strip, order}, planned, moves(300));
    CHECK(layout.placements.size() == 2);
    CHECK(layout.unplaced.size() == 1);
}

TEST_CASE("a plan for another order is refused") {
    const Job job{makeHide(gradedHide(1)), upholsteryOrder(1)};
    CHECK_THROWS_AS(nestAsPlanned(job, {job.hide, {{4, {}}}}, moves(1)), InputError);
    CHECK_THROWS_AS(nestAsPlanned(job, {job.hide, {}, Tally(2)}, moves(1)), InputError);
}
