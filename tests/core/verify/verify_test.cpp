#include "core/verify/verify.h"

#include <catch2/catch.hpp>

#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;

namespace {

using Rules = std::vector<Rule>;

Rules broken(const Job& job, const std::vector<Pose>& poses) {
    std::vector<Placement> placements(poses.size());
    std::ranges::transform(poses, placements.begin(), [](const Pose& pose) {
        return Placement{0, pose};
    });
    Rules rules;
    for (const Violation& violation : verify(job, placements)) {
        rules.push_back(violation.rule);
    }
    return rules;
}

PartSpec bar() {
    return part("bar", rectangle(0, 0, 40, 10), 2);
}

}  // namespace

TEST_CASE("The verifier holds parts to the leather, the margin and the table") {
    const Job job{makeHide({"h", rectangle(0, 0, 200, 100), {rectangle(100, 50, 0.1, 0.1)}}),
                  makeOrder({bar()}, 0, 2), Box{{0, 0}, {150, 100}}};
    CHECK(broken(job, {{{2, 2}}}).empty());
    CHECK(broken(job, {{{1.99, 2}}}) == Rules{Rule::Margin});
    CHECK(broken(job, {{{-1, 2}}}) == Rules{Rule::Leather, Rule::Reach});
    CHECK(broken(job, {{{20, 500}}}) == Rules{Rule::Leather, Rule::Reach});
    CHECK(broken(job, {{{80, 45}}}) == Rules{Rule::Leather});
    CHECK(broken(job, {{{80, 39}}}) == Rules{Rule::Margin});
    CHECK(broken(job, {{{120, 10}}}) == Rules{Rule::Reach});
    CHECK(broken(job, {{{NAN, 10}}}) == Rules{Rule::Leather});
}

TEST_CASE("The verifier finds stacked, crossed and close parts") {
    PartSpec spec = bar();
    spec.rotations = {0, 90};
    const Job touching = sheetJob(200, 200, {spec});
    CHECK(broken(touching, {{{50, 50}}, {{50, 60}}}).empty());
    CHECK(broken(touching, {{{50, 50}}, {{50, 50}}}) == Rules{Rule::Overlap});
    CHECK(broken(touching, {{{50, 50}}, {{89.98, 50}}}) == Rules{Rule::Overlap});
    CHECK(broken(touching, {{{50, 50}}, {{66, 38}, 90}}) == Rules{Rule::Overlap});
    CHECK(broken(sheetJob(200, 200, {spec}, 2), {{{50, 50}}, {{50, 61.99}}}) == Rules{Rule::Gap});
}

TEST_CASE("The verifier counts copies, mirrored ones apart, and checks angles") {
    const Job job = sheetJob(200, 200, {bar()});
    CHECK(broken(job, {{{0, 0}}, {{0, 20}}, {{0, 40}}}) == Rules{Rule::Quantity});
    CHECK(broken(job, {{{50, 0}, 0, true}}) == Rules{Rule::Quantity});
    CHECK(broken({job.hide, job.list.after({{2, 0}}), {}}, {{{0, 0}}}) == Rules{Rule::Quantity});
    CHECK(broken(job, {{{50, 50}, 0.01}}) == Rules{Rule::Angle});
    CHECK(broken(job, {{{50, 50}, -360}}).empty());
}

TEST_CASE("A part's own zone replaces its quality, looser or stricter") {
    PartSpec spec = bar();
    spec.minQuality = 3;
    spec.zones = {{1, toContour(rectangle(0, 0, 10, 10))},
                  {4, toContour(rectangle(30, 0, 10, 10))}};
    const Job job{makeHide({"h",
                            rectangle(0, 0, 200, 100),
                            {},
                            {{2, rectangle(0, 0, 20, 100)}, {3, rectangle(100, 0, 20, 100)}}}),
                  makeOrder({spec}),
                  {}};
    CHECK(broken(job, {{{10, 0}}}).empty());
    CHECK(broken(job, {{{9, 0}}}) == Rules{Rule::Quality});
    CHECK(broken(job, {{{90, 0}}}).empty());
    CHECK(broken(job, {{{89, 0}}}) == Rules{Rule::Quality});
}

TEST_CASE("The verifier follows the grain through mirroring, under the pole") {
    PartSpec spec = bar();
    spec.quantity.mirrored = 1;
    spec.rotations.clear();
    spec.grain = 30;
    spec.pole = Point{0, 0};
    spec.regions = {"butt", "belly"};
    HideScan scan{"h", rectangle(0, 0, 300, 200)};
    scan.stretch = {{30, 5, rectangle(0, 0, 100, 200), "belly"},
                    {0, 90, rectangle(100, 0, 100, 200), "butt"}};
    const Job job{makeHide(scan), makeOrder({spec}), {}};
    CHECK(broken(job, {{{50, 100}, 185}}).empty());
    CHECK(broken(job, {{{99, 100}, 6}}) == Rules{Rule::Stretch});
    CHECK(broken(job, {{{101, 100}, 6}}).empty());
    CHECK(broken(job, {{{50, 100}, 0, true}}) == Rules{Rule::Stretch});
    CHECK(broken(job, {{{50, 100}, 60, true}}).empty());
    CHECK(broken(job, {{{250, 100}}}) == Rules{Rule::Regions});
}
