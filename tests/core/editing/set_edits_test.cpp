#include "core/editing/set_edits.h"

#include <catch2/catch.hpp>

#include "core/editing/editing.h"
#include "core/editing/markup.h"
#include "core/rules/matching.h"
#include "tests/support/shapes.h"

namespace ark::test {
namespace {

/// Two vamps within 150 mm and one tongue come from one hide; the tab is loose.
Order matchedShoes() {
    PartSpec vamp = part("vamp", rectangle(0, 0, 50, 50), 4);
    vamp.quantity.mirrored = 4;
    vamp.mateWithin = 150;
    Messages none;
    return {
        {"shoes",
         2,
         0,
         {vamp, part("tongue", rectangle(0, 0, 30, 30), 4), part("tab", rectangle(0, 0, 9, 9), 4)},
         {{"pair", {{"vamp", {1, 1}, true}, {"tongue", {1, 0}, true}}}}},
        none};
}

Job shoesOn(double width, double height) {
    return {makeHide({"h", rectangle(0, 0, width, height)}), matchedShoes()};
}

/// Each set stands in a column of its own, 300 mm from the next.
std::vector<Placement> setsInColumns(int count) {
    std::vector<Placement> placements;
    for (int pair = 1; pair <= count; ++pair) {
        const double x = 300.0 * (pair - 1);
        placements.push_back({0, {{x, 0}}, false, pair});
        placements.push_back({0, {{x + 50, 60}, 0, true}, false, pair});
        placements.push_back({1, {{x, 120}}, false, pair});
    }
    return placements;
}

template <class Member>
auto eachOf(const std::vector<Placement>& placements, Member Placement::*member) {
    std::vector<int> values;
    std::ranges::transform(placements, std::back_inserter(values), member);
    return values;
}

TEST_CASE("a part may not be dragged beyond its mate's reach") {
    const Job job = shoesOn(1000, 400);
    const std::vector<Placement> placed = setsInColumns(2);
    CHECK_FALSE(judge(job, placed, {0, {{0, 209}}}, 0));
    const Objection far = judge(job, placed, {0, {{0, 211}}}, 0).value();
    CHECK(far.rule == Rule::Mate);
    CHECK(far.other == 1);
    // Beside the other pair's right vamp, it leaves its own without a mate.
    CHECK(judge(job, placed, {0, {{360, 60}}}, 0).value().rule == Rule::Mate);
    CHECK_FALSE(judge(job, placed, {1, {{900, 300}}}, 2));
}

TEST_CASE("a part is judged by its own order's margin, and by the wider of two gaps") {
    const auto squares = [](const std::string& id, double clearance) {
        Messages none;
        return ListedOrder{
            Order({id, clearance, clearance, {part("square", rectangle(0, 0, 20, 20), 5)}}, none)};
    };
    const Job job{makeHide({"h", rectangle(0, 0, 300, 100)}),
                  CutList({squares("tight", 2), squares("wide", 10)})};
    const std::vector<Placement> placed{{0, {{100, 40}}}};
    CHECK_FALSE(judge(job, placed, {0, {{3, 3}}}));
    CHECK(judge(job, placed, {1, {{3, 40}}}).value().rule == Rule::Margin);
    CHECK_FALSE(judge(job, placed, {0, {{123, 40}}}));
    CHECK_THAT(judge(job, placed, {1, {{123, 40}}}).value().reason.text(),
               Catch::Contains("10 mm to \"tight/square\""));
}

TEST_CASE("a removed part takes its set, and the other sets close up with the parts they had") {
    const Job job = shoesOn(1000, 400);
    std::vector<Placement> placed = setsInColumns(3);
    std::swap(placed[5].pose, placed[8].pose);
    const Layout edited = editedLayout(job.list, {}, withoutSetsOf(job.list, placed, {2}));
    CHECK(eachOf(edited.placements, &Placement::pair) == std::vector{1, 1, 1, 2, 2, 2});
    CHECK(verify(job, edited.placements).empty());
}

TEST_CASE("a new defect takes a whole set off, pinned or not") {
    Job job = shoesOn(1000, 400);
    std::vector<Placement> placed = setsInColumns(2);
    pinSetOf(job.list, placed, 2, true);
    CHECK(eachOf(placed, &Placement::pinned) == std::vector{1, 1, 1, 0, 0, 0});
    job.hide = markedUp(job.hide, {{{std::nullopt, rectangle(10, 130, 5, 5)}}});
    CHECK(stillLegal(job, placed) == std::vector(placed.begin() + 3, placed.end()));
}

TEST_CASE("an added part brings its set, or is refused if that finds no room") {
    const Job job = shoesOn(1000, 400);
    const Placement vamp{0, {{800, 300}}};
    const Layout more =
        editedLayout(job.list, {}, withSetOf(job, setsInColumns(1), vamp, {}).value());
    CHECK(eachOf(more.placements, &Placement::pair) == std::vector{1, 1, 1, 2, 2, 2});
    CHECK(more.placements.back().pose == vamp.pose);
    CHECK(verify(job, more.placements).empty());
    CHECK(withSetOf(job, {}, {2, {{5, 5}}}, {}).value().size() == 1);
    CHECK_FALSE(withSetOf(shoesOn(110, 55), {}, {0, {}}, {}));
}

TEST_CASE("mates that swap are numbered afresh, and no set is left half pinned") {
    const Job job = shoesOn(1000, 400);
    std::vector<Placement> placed = setsInColumns(2);
    pinSetOf(job.list, placed, 0, true);
    std::swap(placed[1].pose, placed[4].pose);
    numberAgain(job.list, placed);
    CHECK(placed[0].pair == placed[4].pair);
    CHECK(placed[1].pair == placed[3].pair);
    CHECK(std::ranges::all_of(placed, &Placement::pinned));
}

TEST_CASE("a row of one part is completed to whole sets, as far as the hide has room") {
    const Job job = shoesOn(260, 105);
    const std::vector<Placement> row{{0, {}}, {0, {{52, 0}}}, {0, {{104, 0}}}, {0, {{156, 0}}}};
    const std::vector<Placement> whole = completedInSets(job, row, {1, 1});
    CHECK(verify(job, whole).empty());
    CHECK(whole.size() >= 9);
    CHECK(whole.at(0) == row[0]);
    CHECK(completedInSets(shoesOn(110, 55), {row[0]}, {}).empty());
}

}  // namespace
}  // namespace ark::test
