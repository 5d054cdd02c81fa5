#include "core/toolpath/cut_check.h"

#include <catch2/catch.hpp>

#include "core/toolpath/verified_cut.h"
#include "core/verify/verify.h"
#include "tests/support/shapes.h"

namespace ark {
namespace {

using Catch::Contains;
using test::rectangle;

const Box table{{-10, -10}, {500, 500}};

void checkCuts(const Job& job, const std::vector<Placement>& placements, const Toolpath& toolpath,
               const Knife& knife) {
    CutCheck check(job, placements, knife);
    for (const PartPath& part : toolpath) {
        check.follow(part);
    }
}

static_assert(!std::is_default_constructible_v<VerifiedJob> && !std::is_aggregate_v<VerifiedJob>);
static_assert(!std::is_constructible_v<VerifiedCut, Job, Knife, Box>);

TEST_CASE("parts that touch are cut by every knife, with an overcut and a notch") {
    PartSpec square = test::part("square", rectangle(0, 0, 20, 20), 9);
    square.marks = {{MarkKind::Notch, {{10, -0.04}, {10, 3}}}};
    Layout layout;
    for (const double x : {0, 20, 40}) {
        for (const double y : {0, 20, 40}) {
            layout.placements.push_back({0, {{x, y}}});
        }
    }
    const Knife knife{.kind = GENERATE(KnifeKind::Plain, KnifeKind::Tangential, KnifeKind::Drag),
                      .overcut = 30,
                      .dragOffset = GENERATE(0.25, 5.0)};
    const VerifiedCut cut({test::sheetJob(60, 60, {square}), layout}, knife, table);
    CHECK(cut.toolpath().size() == 9);
}

TEST_CASE("each cut keeps its own order's margin at defects") {
    const auto squares = [](const std::string& id, double margin) {
        Messages none;
        return ListedOrder{
            Order({id, 0, margin, {test::part("square", rectangle(0, 0, 20, 20))}}, none)};
    };
    const Job job{test::makeHide({"h", rectangle(0, 0, 200, 200), {rectangle(73, 55, 5, 5)}}),
                  CutList({squares("near", 2), squares("far", 10)})};
    const auto cut = [&](std::size_t part) {
        const std::vector<Placement> placements{{part, {{50, 50}}}};
        checkCuts(job, placements, planToolpath(job.list, placements, {}), {});
    };
    CHECK_NOTHROW(cut(0));
    CHECK_THROWS_WITH(cut(1), Contains("far/square") && Contains("10 mm"));
}

TEST_CASE("a mark that crosses a hole may not cut the part that lies in it") {
    PartSpec frame = test::part("frame", rectangle(0, 0, 60, 60));
    frame.holes = {toContour(rectangle(10, 10, 40, 40))};
    frame.marks = {
        GENERATE(Mark{MarkKind::Slit, {{5, 30}, {55, 30}}}, Mark{MarkKind::Drill, {{30, 30}}})};
    const Job job = test::sheetJob(100, 100, {frame, test::part("tab", rectangle(0, 0, 20, 20))});
    const VerifiedJob verified(job, {{{0, {}}, {1, {{20, 20}}}}});
    CHECK_THROWS_WITH(VerifiedCut(verified, {}, table),
                      Contains("makes #0 frame") && Contains("cut into #1 tab at ("));
}

TEST_CASE("moves that stray are caught, whatever made them") {
    const Job job = test::sheetJob(60, 60, {test::part("square", rectangle(0, 0, 20, 20), 2)});
    const std::vector<Placement> placements{{0, {}}, {0, {{20, 0}}}};
    const Knife drag{.kind = KnifeKind::Drag, .dragOffset = 1};
    CHECK_THROWS_WITH(checkCuts(job, placements,
                                {{0,
                                  {{Action::Travel, {0, 10}},
                                   {Action::Plunge, {0, 10}},
                                   {Action::Cut, {20.5, 10}},
                                   {Action::Lift, {20.5, 10}}}}},
                                {}),
                      Contains("cut into #1 square"));
    CHECK_NOTHROW(checkCuts(job, placements, planToolpath(job.list, placements, drag), drag));
    Toolpath unlifted = planToolpath(job.list, placements, {});
    unlifted[0].moves.insert(unlifted[0].moves.end() - 1, {Action::Travel, {50, 10}});
    CHECK_THROWS_WITH(checkCuts(job, placements, unlifted, {}), Contains("cut into"));
}

TEST_CASE("a stray move is caught in a part that is turned and mirrored") {
    const Job job = test::sheetJob(200, 200, {test::part("wedge", {{0, 0}, {60, 0}, {0, 20}}, 2)});
    const std::vector<Placement> placements{{0, {}}, {0, {{100, 100}, 37, true}}};
    const auto prick = [&](Point own) {
        const Point at = Motion(placements[1].pose)(own);
        checkCuts(job, placements, {{0, {{Action::Travel, at}, {Action::Plunge, at}}}}, {});
    };
    CHECK_THROWS_WITH(prick({50, 2}), Contains("cut into #1 wedge"));
    CHECK_NOTHROW(prick({50, 5}));
}

TEST_CASE("the moves of a step are made again just as they were planned") {
    PartSpec spec = test::part("frame", rectangle(0, 0, 60, 40), 3);
    spec.quantity.mirrored = 1;
    spec.rotations.clear();
    spec.holes = {toContour(rectangle(10, 10, 9, 9)), toContour(rectangle(40, 10, 9, 9))};
    spec.marks = {{MarkKind::Slit, {{25, 5}, {30, 30}}}, {MarkKind::Drill, {{5, 35}}}};
    const Job job = test::sheetJob(400, 400, {spec});
    const std::vector<Placement> placements{
        {0, {{20, 20}}}, {0, {{200, 50}, 70}}, {0, {{300, 300}, 200, true}}};
    const Knife knife{GENERATE(KnifeKind::Tangential, KnifeKind::Drag)};
    const Toolpath planned = planToolpath(job.list, placements, knife);
    const VerifiedCut cut({job, {placements}}, knife, table);
    for (const std::size_t step : {2, 0, 1}) {
        CHECK(cut.sequence().at(step) == planned[step].placement);
        CHECK(std::ranges::equal(
            cut.path(step).moves, planned[step].moves, [](const Move& a, const Move& b) {
                return a.action == b.action && a.to == b.to && a.heading == b.heading;
            }));
    }
    std::stop_source abandon;
    abandon.request_stop();
    CHECK_THROWS_WITH(VerifiedCut({job, {placements}}, knife, table, {}, abandon.get_token()),
                      Contains("given up"));
}

TEST_CASE("defects keep their own margin from parts and from the knife") {
    const Hide hide = test::makeHide({"", rectangle(0, 0, 99, 99), {rectangle(25, 5, 5, 5)}});
    const Order order = test::makeOrder({test::part("square", rectangle(0, 0, 20, 20))}, 0, 2);
    const std::vector<Placement> placements{{0, {{2, 2}}}};
    const Toolpath toolpath = planToolpath(order, placements, {});
    const Job loose{hide, order.withDefectMargin(3)};
    CHECK(verify(loose, placements).empty());
    CHECK_NOTHROW(checkCuts(loose, placements, toolpath, {}));
    const Job strict{hide, order.withDefectMargin(4)};
    CHECK_THROWS_WITH(VerifiedJob(strict, {placements}),
                      Contains("3.000 mm from a defect") && Contains("the margin is 4 mm"));
    CHECK_THROWS_WITH(checkCuts(strict, placements, toolpath, {}), Contains("4 mm of a defect"));
    CHECK(verify({hide, order.withDefectMargin(0)}, {{0, {{5, 2}}}}).empty());
}

}  // namespace
}  // namespace ark
