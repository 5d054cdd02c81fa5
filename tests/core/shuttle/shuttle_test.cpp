#include <catch2/catch.hpp>
#include <set>

#include "core/search/nest.h"
#include "core/shuttle/set_layout.h"
#include "core/verify/verify.h"
#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;

namespace {

Layout runShuttle(const Job& job, Method method = Method::Shuttle, Step step = {}) {
    Layout layout = nest(job, {method, step});
    REQUIRE(verify(job, layout.placements).empty());
    return layout;
}

/// The definition: every copy starts at the corner and tries every node.
std::vector<Placement> everyNode(const Job& job, Step step) {
    FreeLeather leather(job);
    const Box box = job.hide.bounds();
    const int columns = static_cast<int>(box.width() / step.x) + 1;
    const int nodes = columns * (static_cast<int>(box.height() / step.y) + 1);
    for (const Batch& batch : wantedBatches(job.list, {})) {
        const Template piece(job, batch.part, batch.angle, batch.mirrored);
        for (int copy = 0; copy < batch.count; ++copy) {
            for (int node = 0; node < nodes; ++node) {
                const int row = node / columns;
                const Point shift = box.low + Point{node % columns * step.x, row * step.y} -
                                    piece.bounds().centre();
                if (leather.fits(piece, shift)) {
                    leather.place(piece, shift);
                    break;
                }
            }
        }
    }
    return leather.placements();
}

Ring onGrid(Ring ring) {
    for (Point& p : ring) {
        p = {std::round(p.x / 5) * 5, std::round(p.y / 5) * 5};
    }
    return ring;
}

std::vector<Point> shifts(const std::vector<Placement>& placements) {
    std::vector<Point> points(placements.size());
    std::ranges::transform(placements, points.begin(),
                           [](const Placement& p) { return p.pose.shift; });
    return points;
}

}  // namespace

TEST_CASE("The shuttle's short cuts never skip a node that fits") {
    Random random(5);
    for (int round = 0; round < 30; ++round) {
        std::vector<PartSpec> parts{part("star", onGrid(randomStar(random, {}, 60, 6)), 5),
                                    part("bar", rectangle(0, 0, 40, 10), 25)};
        parts[0].quantity.mirrored = 3;
        parts[0].rotations = {round % 2 == 0 ? 90 : random.between(0, 360)};
        parts[0].zones = {{1, toContour(rectangle(0, -99, 99, 199))}};
        parts[1].minQuality = 2;
        const Hide hide =
            makeHide({"h",
                      onGrid(randomStar(random, {}, 300, 10)),
                      {onGrid(randomStar(random, {20, -60}, 30, 5))},
                      {{1, rectangle(-100, -40, 60, 50)}, {2, rectangle(0, 0, 90, 50)}}});
        const Job job{hide, makeOrder(parts, round % 3 * 2.5, round % 4 == 0 ? 5 : 0),
                      Box{{-200, -150}, {150, 300}}};
        const Step step = round % 5 == 0 ? Step{3.7, 12.3} : Step{5, 10};
        const std::vector<Placement> expected = everyNode(job, step);
        REQUIRE(expected.size() > 5);
        REQUIRE(runShuttle(job, Method::Shuttle, step).placements == expected);
    }
}

TEST_CASE("The shuttle tiles a sheet with touching squares, row by row") {
    const Job job = sheetJob(40, 40, {part("a", rectangle(0, 0, 20, 20), 5)});
    const Layout layout = runShuttle(job);
    CHECK(shifts(layout.placements) == std::vector<Point>{{0, 0}, {20, 0}, {0, 20}, {20, 20}});
    CHECK(yieldPercent(job, layout.placements) == 100);
    CHECK(layout.unplaced.at(0).copies == Copies{1, 0});
}

TEST_CASE("Leftover parts are listed with the rule that kept them off") {
    std::vector<PartSpec> parts{
        part("placed", rectangle(0, 0, 90, 80), 2), part("huge", rectangle(0, 0, 500, 20)),
        part("fine", rectangle(0, 0, 150, 20)),     part("long", rectangle(0, 0, 300, 10)),
        part("belly", rectangle(0, 0, 20, 20)),     part("late", rectangle(0, 0, 80, 80))};
    parts[3].minQuality = 1;
    parts[4].regions = {"belly"};
    const Job job{
        makeHide({"h", rectangle(0, 0, 400, 100), {}, {{1, rectangle(100, 0, 300, 100)}}}),
        makeOrder(parts), Box{{0, 0}, {200, 100}}};
    std::vector<UnplacedReason> reasons;
    for (const Unplaced& left : runShuttle(job).unplaced) {
        reasons.push_back(left.reason);
    }
    using enum UnplacedReason;
    CHECK(reasons == std::vector{NoRoom, TooLarge, PoorLeather, OutOfReach, NoZone, NoRoom});
}

TEST_CASE("The shuttle turns a part only where the stretch forbids its first angle") {
    PartSpec bar = part("bar", rectangle(0, 0, 40, 20), 50);
    bar.quantity.mirrored = 50;
    bar.rotations.clear();
    bar.grain = 10;
    HideScan scan{"h", rectangle(0, 0, 400, 400)};
    scan.stretch = {{0, 15, rectangle(0, 0, 200, 400)}, {60, 15, rectangle(200, 0, 200, 400)}};
    const Job job{makeHide(scan), makeOrder({bar}), {}};
    std::set<std::pair<bool, double>> seen;
    for (const Placement& p : runShuttle(job).placements) {
        seen.emplace(p.pose.mirrored, p.pose.angle);
    }
    CHECK(seen ==
          std::set<std::pair<bool, double>>{{false, 0}, {false, 50}, {true, 0}, {true, 70}});
}

TEST_CASE("The set layout follows its four parameters") {
    PartSpec bar = part("bar", rectangle(0, 0, 20, 10), 4);
    bar.rotations = {0, 180};
    const Job job = sheetJob(50, 100, {bar}, 2);
    const auto layOut = [&](const SetLayout& set) {
        return layOutSet(job, wantedBatches(job.list, {}), set);
    };
    using Points = std::vector<Point>;
    CHECK(shifts(layOut({})) == Points{{4, 39}, {26, 39}, {4, 51}, {26, 51}});
    CHECK(shifts(layOut({.rows = 1})) == Points{{-18, 45}, {4, 45}, {26, 45}, {48, 45}});
    CHECK(shifts(layOut({.vertical = true})) == Points{{15, 27}, {15, 39}, {15, 51}, {15, 63}});
    CHECK(shifts(layOut({.anchor = Point{21, 11}})) == Points{{0, 0}, {22, 0}, {0, 12}, {22, 12}});
    CHECK(layOut({.turn = 180})[1].pose == Pose{{46, 49}, 180});
    CHECK(layOut({.turn = 90})[1].pose.angle == 0);
}

TEST_CASE("Align keeps the parts of the set that pass and shuttles the rest") {
    const Job job{makeHide({"h", rectangle(0, 0, 40, 100), {rectangle(5, 55, 2, 2)}}),
                  makeOrder({part("a", rectangle(0, 0, 20, 20), 4)}),
                  {}};
    CHECK(shifts(runShuttle(job, Method::Align).placements) ==
          std::vector<Point>{{0, 30}, {20, 30}, {20, 50}, {0, 0}});
}

TEST_CASE("Align interlocks neighbours, and rows, by their true outlines") {
    PartSpec tooth = part("tooth", {{0, 0}, {40, 0}, {20, 30}}, 9);
    tooth.rotations = {0, 180};
    const Job teeth = sheetJob(200, 30, {tooth});
    const auto laid = layOutSet(teeth, wantedBatches(teeth.list, {}), {.turn = 180});
    CHECK(laid.size() == 9);
    CHECK(verify(teeth, laid).empty());

    const Ring chevron{{0, 0}, {20, 30}, {40, 0}, {40, 10}, {20, 40}, {0, 10}};
    const Job rows = sheetJob(80, 80, {part("chevron", chevron, 10)});
    CHECK(verify(rows, layOutSet(rows, wantedBatches(rows.list, {}), {})).empty());
}

TEST_CASE(
    "In a set every part keeps the gap, and no more than that from the one it was pushed to") {
    Random random(8);
    for (int round = 0; round < 24; ++round) {
        std::vector<PartSpec> parts;
        for (const char* id : {"a", "b", "c"}) {
            parts.push_back(part(id, randomStar(random, {}, random.between(15, 70), 9), 5));
            parts.back().rotations.clear();
        }
        const double gap = round % 2 == 0 ? 0 : 3;
        Job job = sheetJob(3000, 3000, parts, gap);
        const SetLayout set{90.0 * (round % 3), round % 4 < 2, 3};
        const std::vector<Placement> laid = layOutSet(job, wantedBatches(job.list, {}), set);
        CHECK(verify(job, laid).empty());
        job.list = job.list.orderOf(0).withClearance(gap + 0.05, 0);
        // All but the first of each row touch a neighbour, and the rows touch each other.
        CHECK(verify(job, laid).size() >= laid.size() - 3);
    }
}
