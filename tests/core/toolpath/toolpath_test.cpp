#include "core/toolpath/toolpath.h"

#include <catch2/catch.hpp>
#include <set>

#include "core/toolpath/route.h"
#include "tests/support/shapes.h"

namespace ark {
namespace {

using Line = std::vector<Point>;

std::vector<Line> strokesOf(const PartPath& part) {
    std::vector<Line> strokes;
    for (const Move& move : part.moves) {
        if (move.action == Action::Plunge || move.action == Action::Crease) {
            strokes.push_back({move.to});
        } else if (move.action == Action::Cut) {
            strokes.back().push_back(move.to);
        }
    }
    return strokes;
}

double lengthOf(const Line& line) {
    return perimeter(line) - distance(line.front(), line.back());
}

Order square() {
    return test::makeOrder({test::part("square", test::rectangle(0, 0, 50, 50))});
}

TEST_CASE("marks and holes come before the outline, which is overcut along itself") {
    PartSpec spec = test::part("frame", test::rectangle(0, 0, 100, 100));
    spec.holes = {toContour(test::rectangle(40, 40, 20, 20))};
    spec.marks = {{MarkKind::Drill, {{10, 20}}}, {MarkKind::Line, {{70, 70}, {70, 77}}}};
    const Order order = test::makeOrder({spec});
    const Placement placement{0, {{300, 10}, 0, true}};
    const auto strokes = strokesOf(planToolpath(order, {placement}, {.overcut = 3})[0]);
    REQUIRE(strokes.size() == 3);
    CHECK(strokes[0] == Line{{290, 30}});
    CHECK(lengthOf(strokes[1]) == Approx(83));
    CHECK(lengthOf(strokes[2]) == Approx(403));
    CHECK(distanceToEdge(placedShape(order, placement).outline, strokes[2].back()) < 1e-9);

    const PartPath creased = planToolpath(order, {placement}, {.creases = true})[0];
    CHECK(std::ranges::count(creased.moves, Action::Crease, &Move::action) == 1);
}

TEST_CASE("a part in another's hole is cut before that hole") {
    PartSpec frame = test::part("frame", test::rectangle(0, 0, 100, 100));
    frame.holes = {toContour(test::rectangle(10, 10, 80, 80))};
    const Order order = test::makeOrder({frame, test::part("tab", test::rectangle(40, 40, 9, 9))});
    CHECK(planToolpath(order, {{0, {}}, {1, {}}}, {})[0].placement == 1);
}

TEST_CASE("a tangential blade turns a corner only when lifted, and never the long way") {
    const PartPath part = planToolpath(square(), {{}}, {KnifeKind::Tangential})[0];
    std::vector<double> turns;
    for (std::size_t i = 1; i < part.moves.size(); ++i) {
        if (const double turn = part.moves[i].heading - part.moves[i - 1].heading; turn != 0) {
            CHECK(part.moves[i - 1].action == Action::Lift);
            turns.push_back(turn);
        }
    }
    CHECK(turns == std::vector<double>{90, 90, 90});
}

TEST_CASE("the tip of a drag knife follows the outline") {
    constexpr double offset = 2;
    Random random(GENERATE(1, 2, 3));
    const Ring star = test::randomStar(random, {100, 100}, 60, 9);
    const Line axis =
        strokesOf(planToolpath(test::makeOrder({test::part("star", star)}), {{}},
                               {.kind = KnifeKind::Drag, .dragOffset = offset})[0])[0];
    Point tip = axis[0] - Point{offset, 0};
    double worst = 0;
    for (std::size_t i = 1; i < axis.size(); ++i) {
        for (int step = 1; step <= 200; ++step) {
            const Point at = axis[i - 1] + (axis[i] - axis[i - 1]) * (step / 200.0);
            tip = at + (tip - at) * (offset / distance(tip, at));
            worst = std::max(worst, distanceToEdge(star, tip));
        }
    }
    CHECK(worst < 0.05);
}

TEST_CASE("a move off the table is refused, and one off by rounding is pulled in") {
    const Box small{{0, 0}, {50, 50}};
    Toolpath dragged = planToolpath(square(), {{}}, {KnifeKind::Drag});
    CHECK_THROWS_WITH(keepOnTable(dragged[0], small), Catch::Contains("leave the table"));
    Toolpath close = planToolpath(square(), {{0, {{-0.003, 0}}}}, {});
    keepOnTable(close[0], small);
    CHECK(std::ranges::all_of(close[0].moves, [&](const Move& m) { return small.contains(m.to); }));
}

TEST_CASE("a route enters every ring once, on the ring, and wastes little travel") {
    Random random(5);
    std::vector<Ring> rings;
    for (int row = 0; row < 10; ++row) {
        for (int column = 0; column < 10; ++column) {
            rings.push_back(test::rectangle(52 * column, 52 * row, 50, 50));
            std::swap(rings.back(), rings[random.below(rings.size())]);
        }
    }
    std::set<std::size_t> seen;
    double travel = 0;
    Point here;
    for (const Visit& visit : planRoute(rings, here)) {
        seen.insert(visit.ring);
        CHECK(distanceToEdge(rings[visit.ring], visit.entry.at) < 1e-9);
        travel += distance(here, visit.entry.at);
        here = visit.entry.at;
    }
    CHECK(seen.size() == 100);
    // From one fixed corner of each square, no tour is shorter than 99 pitches.
    CHECK(travel < 0.7 * 99 * 52);
}

TEST_CASE("the estimate counts cutting, corners and the stroke") {
    const Feeds feeds{.cut = 600, .acceleration = 100};
    CHECK(estimateSeconds(planToolpath(square(), {{}}, {}), feeds, 3)[0] ==
          Approx(200 / 10.0 + 4 * 0.1 + 3));
}

}  // namespace
}  // namespace ark
