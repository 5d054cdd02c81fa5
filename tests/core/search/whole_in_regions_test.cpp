#include "core/rules/whole_in_regions.h"

#include <catch2/catch.hpp>

#include "core/editing/editing.h"
#include "core/search/nest.h"
#include "core/search/unplaced.h"
#include "core/verify/verify.h"
#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;

namespace {

/// Two own zones meet along a slant, and a third lies within the larger's concave corner.
Job zonedJob(const Ring& outline, bool whole) {
    HideScan scan{"h", rectangle(0, 0, 400, 300)};
    scan.stretch = {
        {0, 90, {{0, 0}, {130, 0}, {71, 300}, {0, 300}}, "butt"},
        {0, 90, {{130, 0}, {400, 0}, {400, 100}, {200, 100}, {200, 300}, {71, 300}}, "tail"},
        {0, 90, rectangle(200, 100, 200, 200), "belly"}};
    PartSpec spec = part("a", outline, 30);
    spec.quantity.mirrored = 30;
    spec.rotations.clear();
    spec.regions = {"butt", "tail"};
    spec.wholeInRegions = whole;
    return {makeHide(scan), makeOrder({spec}), {}};
}

}  // namespace

TEST_CASE("A part bound wholly to its regions may span them and touch their rim") {
    const Job job = zonedJob(rectangle(0, 0, 120, 60), true);
    CHECK(WholeInRegions(job).allows(0, {{80, 200}}));
    CHECK(verify(job, {{0, {{80, 200}}}}).empty());

    const Placement over{0, {{81, 200}}};
    CHECK(!WholeInRegions(job).allows(0, over.pose));
    CHECK_THAT(verify(job, {over}).at(0).message.text(),
               Catch::Contains("leaves its regions (butt, tail)"));
    CHECK(judge(job, {}, over).value_or(Objection{}).rule == Rule::Regions);
    CHECK(verify(zonedJob(rectangle(0, 0, 120, 60), false), {over}).empty());
}

TEST_CASE("The rule for whole parts agrees with the verifier") {
    Random random(6);
    const Job job = zonedJob(randomStar(random, {30, 10}, 45, 9), true);
    const WholeInRegions rule(job);
    int allowed = 0;
    for (int i = 0; i < 300; ++i) {
        const Pose pose{{random.between(80, 320), random.between(80, 220)},
                        random.between(0, 360),
                        random.chance(0.5)};
        CHECK(rule.allows(0, pose) == verify(job, {{0, pose}}).empty());
        allowed += rule.allows(0, pose) ? 1 : 0;
    }
    CHECK((allowed > 30 && allowed < 270));
}

TEST_CASE("Every method keeps whole parts within their regions") {
    Random random(7);
    const Job job = zonedJob(randomStar(random, {}, 45, 9), true);
    for (const Method method : {Method::Align, Method::Shuttle, Method::Lattice, Method::Best}) {
        NestOptions options;
        options.method = method;
        options.iterations = {200};
        options.lattice.angleStep = 30;
        const Layout layout = nest(job, options);
        CHECK(layout.placements.size() >= 8);
        CHECK(verify(job, layout.placements).empty());
    }
}

TEST_CASE("A part too large for its regions is named, and the rule needs regions") {
    const Ring large = rectangle(0, 0, 250, 220);
    CHECK(findUnplaced(zonedJob(large, true), {}, true).at(0).reason == UnplacedReason::NoZone);
    CHECK(findUnplaced(zonedJob(large, false), {}, true).at(0).reason == UnplacedReason::NoRoom);
    PartSpec spec = part("a", large);
    spec.wholeInRegions = true;
    CHECK_THROWS_WITH(makeOrder({spec}), Catch::Contains("whole_in_regions"));
}
