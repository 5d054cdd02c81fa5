#include "core/editing/editing.h"

#include <catch2/catch.hpp>

#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;

namespace {

/// Free angles on the left third, then zones at 0 and at 60 degrees.
Job bench(const std::vector<PartSpec>& parts) {
    HideScan scan{"h", rectangle(0, 0, 900, 400), {rectangle(100, 300, 20, 20)}};
    scan.zones = {{1, rectangle(200, 300, 60, 60)}};
    scan.stretch = {{0, 90, rectangle(0, 0, 300, 400), "butt"},
                    {0, 15, rectangle(300, 0, 300, 400), "belly"},
                    {60, 15, rectangle(600, 0, 300, 400), "foreleg"}};
    return {makeHide(scan), makeOrder(parts, 4, 5), Box{{0, 0}, {860, 400}}};
}

PartSpec strap() {
    PartSpec spec = part("strap", rectangle(0, 0, 60, 20), 2);
    spec.quantity.mirrored = 1;
    spec.rotations.clear();
    spec.grain = 20;
    spec.pole = Point{10, 10};
    return spec;
}

}  // namespace

TEST_CASE("each broken rule is named") {
    PartSpec bound = part("bound", rectangle(0, 0, 20, 20));
    bound.regions = {"belly"};
    const Job job = bench({strap(), bound});
    const std::vector<Placement> placed{{0, {{50, 50}}}};
    const auto broken = [&](std::size_t part, Pose pose) {
        const std::optional<Objection> objection = judge(job, placed, {part, pose});
        return objection ? std::optional(objection->rule) : std::nullopt;
    };
    CHECK_FALSE(broken(0, {{50, 74}}));
    CHECK(broken(0, {{50, 73}}) == Rule::Gap);
    CHECK(broken(0, {{50, 60}}) == Rule::Overlap);
    CHECK(broken(0, {{-10, 150}}) == Rule::Leather);
    CHECK(broken(0, {{90, 295}}) == Rule::Leather);
    CHECK(broken(0, {{NAN, 150}}) == Rule::Leather);
    CHECK(broken(0, {{4, 150}}) == Rule::Margin);
    CHECK(broken(0, {{90, 277}}) == Rule::Margin);
    CHECK(broken(0, {{190, 320}}) == Rule::Quality);
    CHECK(broken(0, {{830, 150}, 40}) == Rule::Reach);
    CHECK(broken(0, {{400, 150}}) == Rule::Stretch);
    CHECK(broken(1, {{400, 150}, 90}) == Rule::Angle);
    CHECK(broken(1, {{150, 150}}) == Rule::Regions);
    CHECK_FALSE(broken(1, {{400, 150}}));
}

TEST_CASE("a moved part is neither in its own way nor counted twice") {
    const Job job = bench({strap()});
    const std::vector<Placement> placed{{0, {{50, 50}}}, {0, {{50, 100}}}};
    CHECK_FALSE(judge(job, placed, {0, {{55, 55}}}, 0));
    CHECK(judge(job, placed, {0, {{55, 95}}}, 0)->other == 1);
    CHECK(judge(job, placed, {0, {{50, 200}}})->rule == Rule::Quantity);
    CHECK_FALSE(judge(job, placed, {0, {{150, 200}, 0, true}}));
    CHECK(placementAt(job.list, placed, {60, 110}) == 1);
    CHECK_FALSE(placementAt(job.list, placed, {110, 310}));
}

TEST_CASE("a part turns about its pole") {
    const Order order = makeOrder({strap()});
    const Placement turned = turnedAboutPole(order, {0, {{100, 100}, 0, true}, true}, -30);
    CHECK(distance(poleOf(order, turned), {90, 110}) < 1e-9);
    CHECK(turned.pose.angle == 330);
    CHECK(turned.pinned);
}

TEST_CASE("a dragged part snaps only to a zone that excludes its angle") {
    PartSpec listed = strap();
    listed.id = "listed";
    listed.rotations = {0, 45, 90};
    const Job job = bench({strap(), listed});
    const auto angleAt = [&](std::size_t part, double angle, bool mirrored, Point pole) {
        const Placement moved = draggedTo(job, {part, {{}, angle, mirrored}}, pole);
        CHECK(distance(poleOf(job.list, moved), pole) < 1e-9);
        CHECK_FALSE(judge(job, {}, moved));
        return moved.pose.angle;
    };
    CHECK(angleAt(0, 77, false, {150, 150}) == 77);
    CHECK(angleAt(0, 350, false, {450, 150}) == 350);
    CHECK(angleAt(0, 10, false, {450, 150}) == Approx(340));
    CHECK(angleAt(0, 190, false, {450, 150}) == Approx(160));
    CHECK(angleAt(0, 0, false, {750, 150}) == Approx(40));
    CHECK(angleAt(0, 0, true, {750, 150}) == Approx(80));
    CHECK(angleAt(1, 0, false, {750, 150}) == 45);
}

TEST_CASE("editing allows what the verifier allows") {
    Random random(9);
    PartSpec star = strap();
    star.outline = toContour(randomStar(random, {}, 40, 9));
    star.quantity = {200, 200};
    const Job job = bench({star});
    std::vector<Placement> placed;
    for (int i = 0; i < 400; ++i) {
        const Placement candidate{0,
                                  {{random.between(0, 900), random.between(0, 400)},
                                   random.between(0, 360),
                                   random.chance(0.5)}};
        const bool allowed = !judge(job, placed, candidate);
        placed.push_back(candidate);
        REQUIRE(allowed == verify(job, placed).empty());
        placed.resize(placed.size() - (allowed ? 0 : 1));
    }
    CHECK(placed.size() > 15);
}
