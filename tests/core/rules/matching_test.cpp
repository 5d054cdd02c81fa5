#include "core/rules/matching.h"

#include <catch2/catch.hpp>
#include <numeric>
#include <set>

#include "core/geometry/pairing.h"
#include "core/shuttle/shuttle.h"
#include "core/verify/verify.h"
#include "tests/support/jobs.h"
#include "tests/support/pairs.h"

using namespace ark;
using namespace ark::test;

namespace {

Job onSheet(const CutList& list) {
    return {makeHide({"sheet", rectangle(-200, -50, 2000, 1000)}), list};
}

/// The vamps and quarters of one pair of the first size, in a column.
void addSet(std::vector<Placement>& placements, double x, double vampsApart = 150) {
    placements.push_back({0, {{x, 0}}});
    placements.push_back({0, {{x + 140, vampsApart}, 0, true}});
    placements.push_back({1, {{x, 600}}});
    placements.push_back({1, {{x + 100, 700}, 0, true}});
}

std::vector<Rule> rulesBroken(const Job& job, const std::vector<Placement>& placements) {
    std::vector<Rule> rules;
    for (const Violation& violation : verify(job, placements)) {
        rules.push_back(violation.rule);
    }
    return rules;
}

std::vector<Placement> shuttled(const Job& job, const std::vector<Placement>& placed = {}) {
    StepBudget steps(StepBudget::unlimited);
    return shuttledOn(job, {}, placed, steps);
}

}  // namespace

TEST_CASE("no other way of pairing points off makes more pairs") {
    Random random(5);
    for (int round = 0; round < 200; ++round) {
        std::array<std::vector<Point>, 2> points;
        for (std::vector<Point>& group : points) {
            while (group.size() < 5) {
                group.push_back({random.between(0, 100), random.between(0, 100)});
            }
        }
        std::vector<std::size_t> turn(5);
        std::iota(turn.begin(), turn.end(), 0);
        std::size_t most = 0;
        do {
            std::size_t near = 0;
            for (std::size_t i = 0; i < 5; ++i) {
                near += distance(points[0][i], points[1][turn[i]]) <= 40 ? 1 : 0;
            }
            most = std::max(most, near);
        } while (std::next_permutation(turn.begin(), turn.end()));

        std::set<std::size_t> taken;
        const auto rights = pairPoints(points[0], points[1], 40);
        for (std::size_t i = 0; i < 5; ++i) {
            if (rights[i]) {
                CHECK(distance(points[0][i], points[1][*rights[i]]) <= 40);
                CHECK(taken.insert(*rights[i]).second);
            }
        }
        CHECK(taken.size() == most);
    }
}

TEST_CASE("the verifier finds half a set and parted mates, and trimming mends both") {
    const Job job = onSheet(orderOf(sizeRun(3)));
    std::vector<Placement> placements;
    addSet(placements, 0);
    const std::vector<Placement> one = placements;
    SECTION("mates just within reach") {
        addSet(placements, 600, 250);
        CHECK(rulesBroken(job, placements).empty());
        CHECK(inWholeSets(job.list, placements) == placements);
    }
    SECTION("mates just beyond it") {
        addSet(placements, 600, 250.02);
        CHECK(rulesBroken(job, placements) == std::vector{Rule::Mate, Rule::Mate});
        CHECK(inWholeSets(job.list, placements) == one);
    }
    SECTION("a quarter short") {
        addSet(placements, 600);
        placements.pop_back();
        CHECK(rulesBroken(job, placements) == std::vector(3, Rule::SameHide));
        CHECK(inWholeSets(job.list, placements) == one);
    }
}

TEST_CASE("the parts of a set share a number that no other set of the kit has had") {
    Tally done(9);
    done[0] = done[1] = {2, 2};
    const CutList list =
        CutList({ListedOrder{orderOf(sizeRun(5)), 0, {}, {{1, 3}, {}, {}}}}).after(done);
    std::vector<Placement> placements;
    addSet(placements, 0);
    addSet(placements, 600);
    std::swap(placements[3], placements[7]);
    numberPairs(list, placements);
    std::vector<int> pairs;
    std::ranges::transform(placements, std::back_inserter(pairs), &Placement::pair);
    CHECK(pairs == std::vector{2, 2, 2, 4, 4, 4, 4, 2});
    CHECK(setAround(list, placements, 1) == std::vector<std::size_t>{0, 1, 2, 7});
}

TEST_CASE("a loose part goes first to a begun pair that lacks it") {
    Tally done(9);
    done[2] = {5, 6};
    const CutList list =
        CutList({ListedOrder{orderOf(sizeRun(5)), 0, {}, {}, {{2, false, 1}}}}).after(done);
    std::vector<Placement> placements(2, {2});
    numberPairs(list, placements);
    CHECK(placements[0].pair == 1);
    CHECK(placements[1].pair == 4);
}

TEST_CASE("the shuttle places whole sets, and first completes those that are pinned") {
    const Job job{makeHide(gradedHide(GENERATE(1, 2, 3))),
                  orderOf(sizeRun(10, GENERATE(false, true)))};
    const std::vector<Placement> placements = shuttled(job);
    CHECK(rulesBroken(job, placements).empty());
    CHECK(tally(job.list, placements)[6].drawn >= 4);

    std::vector<Placement> pinned{placements.front()};
    pinned[0].pinned = true;
    pinned[0].part = 0;
    REQUIRE(rulesBroken(job, pinned) == std::vector{Rule::SameHide, Rule::Mate});
    CHECK(rulesBroken(job, shuttled(job, pinned)).empty());
}

TEST_CASE("between two orders the wider gap holds, and within each its own") {
    OrderSpec narrow{"narrow", 1, 0, {part("a", rectangle(0, 0, 49, 49), 2)}};
    OrderSpec wide{"wide", 8, 0, {part("a", rectangle(0, 0, 40, 40), 1)}};
    const Job job = onSheet(CutList({ListedOrder{orderOf(narrow)}, ListedOrder{orderOf(wide)}}));
    CHECK(rulesBroken(job, {{0, {{0, 0}}}, {0, {{50, 0}}}, {1, {{107, 0}}}}).empty());
    CHECK(rulesBroken(job, {{0, {{0, 0}}}, {1, {{56, 0}}}}) == std::vector{Rule::Gap});
    const std::vector<Placement> placements = shuttled(job);
    REQUIRE(placements.size() == 3);
    CHECK(rulesBroken(job, placements).empty());
    CHECK(placements[1].pose.shift.x - placements[0].pose.shift.x == Approx(50));
}
