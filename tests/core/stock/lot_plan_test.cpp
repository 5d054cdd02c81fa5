#include "core/stock/lot_plan.h"

#include <catch2/catch.hpp>
#include <map>
#include <set>

#include "core/stock/lots/hide_runs.h"
#include "core/verify/verify.h"
#include "tests/support/jobs.h"

using namespace ark;
using namespace ark::test;

namespace {

/// A pair has two vamps from one hide, and two tongues from anywhere in the lot.
Order shoes(int pairs, const std::string& id = "shoe", const std::string& lot = "") {
    OrderSpec spec{id, 2, 2};
    spec.parts = {part("vamp", {{0, 0}, {190, 0}, {180, 140}, {0, 130}}),
                  part("tongue", {{0, 0}, {80, 0}, {70, 60}, {0, 55}})};
    for (PartSpec& one : spec.parts) {
        one.quantity = {pairs, pairs};
    }
    spec.kits = {{"pair", {{"vamp", {1, 1}, true}, {"tongue", {1, 1}}}}};
    spec.lot = lot;
    Messages warnings;
    return {spec, warnings};
}

/// Of 700 mm across it holds four pairs, and of 230 mm one.
LotHide sheetOf(const std::string& lot, double width = 700, bool remnant = false) {
    return {{lot, "black"}, width * 500, remnant};
}

LotPile pileWith(const CutList& list, const std::vector<LotHide>& hides) {
    return {list, hides, [list, hides](std::size_t i) {
                const double width = hides[i].area / 500;
                const Ring outline{{0, 0}, {width, 0}, {width, 500}, {20, 500}, {0, 480}};
                return Job{makeHide({std::to_string(i), outline}), list};
            }};
}

LotPlan legalPlan(const LotPile& pile, Replanning replanning = Replanning::KeepHides,
                  std::uint64_t count = 200) {
    LotPlan plan = planOverLots(pile, moves(count), {}, replanning);
    CutList rest = pile.list;
    for (const auto& [hide, placements] : plan.steps) {
        const std::vector<Violation> violations = verify({pile.load(hide).hide, rest}, placements);
        INFO((violations.empty() ? "" : violations.front().message.text()));
        REQUIRE(violations.empty());
        rest = rest.after(tally(rest, placements));
    }
    return plan;
}

std::map<std::string, Tally> copiesByLot(const LotPile& pile, const LotPlan& plan) {
    std::map<std::string, std::vector<Placement>> placed;
    for (const auto& [hide, placements] : plan.steps) {
        std::ranges::copy(placements, std::back_inserter(placed[pile.hides[hide].provenance.lot]));
    }
    std::map<std::string, Tally> copies;
    for (const auto& [lot, placements] : placed) {
        copies[lot] = tally(pile.list, placements);
    }
    return copies;
}

std::set<std::size_t> hidesIn(const LotPlan& plan) {
    std::set<std::size_t> hides;
    for (const LotStep& step : plan.steps) {
        hides.insert(step.hide);
    }
    return hides;
}

}  // namespace

TEST_CASE("lots: an order takes one lot if one is enough") {
    const LotPile pile =
        pileWith(shoes(7), {sheetOf("A"), sheetOf("B"), sheetOf("C"), sheetOf("B")});
    const LotPlan plan = legalPlan(pile);
    CHECK(hidesIn(plan) == std::set<std::size_t>{1, 3});
    CHECK(plan.unplaced.empty());
    CHECK(plan.notes.empty());
}

TEST_CASE("lots: a lot that has the area but not the room gives way to one that has both") {
    std::vector<LotHide> hides(12, sheetOf("strips", 120));
    hides.push_back(sheetOf("whole"));
    const LotPlan plan = legalPlan(pileWith(shoes(3), hides));
    CHECK(hidesIn(plan) == std::set<std::size_t>{12});
    CHECK(plan.unplaced.empty());
}

TEST_CASE("lots: an order that must span lots gives each whole kits, and says so") {
    LotPile pile = pileWith(shoes(10), {sheetOf("A"), sheetOf("B"), sheetOf("C")});
    pile.isStock = GENERATE(false, true);
    const LotPlan plan = legalPlan(pile);
    CHECK(plan.unplaced.empty());
    for (const auto& [lot, copies] : copiesByLot(pile, plan)) {
        CHECK(copies == Tally(2, {copies[0].drawn, copies[0].drawn}));
    }
    std::map<int, std::set<std::size_t>> hidesOfPair;
    for (const auto& [hide, placements] : plan.steps) {
        for (const Placement& placement : placements) {
            hidesOfPair[placement.pair].insert(hide);
        }
    }
    CHECK(hidesOfPair.size() == 10);
    CHECK(
        std::ranges::all_of(hidesOfPair, [](const auto& pair) { return pair.second.size() == 1; }));
    REQUIRE(plan.notes.size() == 1);
    CHECK_THAT(plan.notes[0].text(), Catch::Contains(R"("A", "B", "C")"));
}

TEST_CASE("lots: a kit is finished in the lot that it was begun in, or not at all") {
    const Tally cut{{3, 3}, {1, 1}};
    LotPile pile = pileWith(CutList(shoes(6)).after(cut), {sheetOf("B"), sheetOf("B")});
    pile.terms = {{.cut = {{{"A", "black"}, cut}}}};
    SECTION("a scrap of it is left") {
        pile = {pile.list, {sheetOf("B"), sheetOf("A", 120, true)}, {}, pile.terms};
        pile.load = pileWith(pile.list, pile.hides).load;
        const LotPlan plan = legalPlan(pile);
        CHECK(copiesByLot(pile, plan) ==
              std::map<std::string, Tally>{{"A", {{0, 0}, {2, 2}}}, {"B", {{3, 3}, {3, 3}}}});
    }
    SECTION("it has run out") {
        const LotPlan plan = legalPlan(pile);
        CHECK(copiesByLot(pile, plan).at("B") == Tally{{3, 3}, {3, 3}});
        CHECK(plan.notes.back() == coded("plan_lot_ran_out", "shoe", 4, "A"));
    }
    SECTION("its lot was not known") {
        pile.terms[0].cut[0].leather.lot.clear();
        CHECK(legalPlan(pile).unplaced.empty());
    }
}

TEST_CASE("lots: orders share a hide only if their leather allows, and the sooner is cut first") {
    const CutList list({{shoes(1, "later", "A"), 0}, {shoes(1, "sooner", GENERATE("", "B")), 1}});
    LotPile pile = pileWith(list, {sheetOf("A"), sheetOf("B"), sheetOf("A")});
    const bool sameMaterial = GENERATE(true, false);
    pile.terms = {{.material = "calf"}, {.material = sameMaterial ? "calf" : "suede"}};
    const LotPlan plan = legalPlan(pile);
    CHECK(plan.unplaced.empty());
    const bool shared = sameMaterial && list.orders()[1].order.lot().empty();
    REQUIRE(plan.steps.size() == (shared ? 1 : 2));
    CHECK(tally(list, plan.steps.front().placements)[2] == Copies{1, 1});
    CHECK(pile.hides[plan.steps.back().hide].provenance.lot == "A");
}

TEST_CASE("lots: a remnant is used up before a hide is opened") {
    LotPile pile = pileWith(shoes(1), {sheetOf("A"), sheetOf(GENERATE("A", "B"), 230, true)});
    pile.isStock = true;
    CHECK(hidesIn(legalPlan(pile)) == std::set<std::size_t>{1});
}

TEST_CASE("lots: a replacement is planned only where it may be cut") {
    const Tally all{{1, 1}, {1, 1}};
    const CutList list = CutList({{shoes(1), 0, {{0, true, 1}}}}).after(0, all);
    LotPile pile = pileWith(list, {sheetOf("A", 230, true), sheetOf("A", 300, true), sheetOf("B")});
    CHECK(legalPlan(pile).steps.empty());
    pile.recuts = {{2, 1}};
    CHECK(hidesIn(legalPlan(pile)) == std::set<std::size_t>{1});
    pile.recuts = {{2, std::nullopt, {"B", "black"}}};
    CHECK(hidesIn(legalPlan(pile)) == std::set<std::size_t>{2});
}

TEST_CASE("lots: the remnant that takes a replacement is used up as well") {
    const CutList list = CutList({{shoes(2), 0, {{0, true, 1}}}}).after(0, {{1, 1}, {1, 1}});
    LotPile pile = pileWith(list, {sheetOf("A"), sheetOf("A", 450, true)});
    pile.recuts = {{2, 1}};
    const LotPlan plan = legalPlan(pile);
    CHECK(hidesIn(plan) == std::set<std::size_t>{1});
    CHECK(plan.unplaced.empty());
}

TEST_CASE("lots: the plan in hand stays unless the new one is better") {
    const std::vector<LotHide> hides(6, sheetOf("A"));
    LotPile pile = pileWith(shoes(6), hides);
    LotPlan first = legalPlan(pile);
    REQUIRE(first.steps.size() == 2);
    // The sheets are alike, and a plan from nothing would not choose these.
    first.steps[0].hide = 5;
    first.steps[1].hide = 3;
    const Replanning replanning = GENERATE(Replanning::KeepHides, Replanning::TryOthers);
    const int pairs = GENERATE(6, 7, 5, 11);
    pile = pileWith(shoes(pairs), hides);
    pile.inHand = first.steps;
    const LotPlan second = legalPlan(pile, replanning, 1);
    CHECK(second.unplaced.empty());
    CHECK(hidesIn(second).contains(5));
    CHECK(hidesIn(second).contains(3));
    CHECK(second.steps.size() == (pairs == 11 ? 3 : 2));
}

TEST_CASE("lots: a plan in hand is mended after the order's gap has grown") {
    LotPile pile = pileWith(shoes(3), {sheetOf("A"), sheetOf("A")});
    const LotPlan first = legalPlan(pile);
    pile = pileWith(shoes(3).withClearance(12, 12), pile.hides);
    pile.inHand = first.steps;
    const LotPlan second = legalPlan(pile);
    CHECK(second.unplaced.empty());
    CHECK(hidesIn(second) == hidesIn(first));
}

TEST_CASE("lots: whatever the pile and however the orders change, no kit draws on two lots") {
    Random random(GENERATE(range(1, 25)));
    const auto upTo = [&](int most) { return 1 + static_cast<int>(random.unit() * most); };
    const auto anyLot = [&] { return std::string(1, static_cast<char>('@' + upTo(3))); };
    std::vector<LotHide> hides{sheetOf("A"), sheetOf("B")};
    for (int more = upTo(5); more > 0; --more) {
        const bool remnant = upTo(3) == 1;
        hides.push_back(sheetOf(anyLot(), remnant ? 100 + upTo(300) : 700, remnant));
    }
    std::vector<LotStep> inHand;
    for (int turn = 0; turn < 2; ++turn) {
        LotPile pile = pileWith(
            CutList({{shoes(upTo(9), "one"), upTo(2)}, {shoes(upTo(9), "two"), upTo(2)}}), hides);
        pile.isStock = true;
        pile.inHand = inHand;
        const LotPlan plan = legalPlan(pile, Replanning::KeepHides, 1);
        CHECK_FALSE(plan.steps.empty());
        for (const auto& [lot, copies] : copiesByLot(pile, plan)) {
            for (const PartSet& kit : pile.list.kits()) {
                CHECK(kit.begunIn(copies) == kit.completeIn(copies));
            }
        }
        const auto whole = std::ranges::count(hides, false, &LotHide::remnant);
        CHECK((plan.unplaced.empty() ||
               pile.list.wanted(0).drawn + pile.list.wanted(2).drawn > 3 * whole));
        inHand = plan.steps;
    }
}

TEST_CASE("lots: the moves of all a plan's searches count towards trusting it") {
    SearchRecord record{1, std::vector<std::uint64_t>(54, 1)};
    const auto isHasty = [&] {
        return stock::isHasty(std::vector<Layout>(2, {{Placement{}}, {}, "best", record}), {});
    };
    CHECK(isHasty());
    record.iterations[40] = 50'000;
    CHECK_FALSE(isHasty());
}

TEST_CASE("lots: the jobs of a pile get a layout each, and one lot is planned as ever") {
    const LotPile pile = pileWith(shoes(6), {sheetOf("A"), sheetOf("A"), sheetOf("A")});
    const std::vector<Job> jobs{pile.load(0), pile.load(1), pile.load(2)};
    std::vector<Provenance> leather(3, {"A", "black"});
    const LotLayouts plain = planOverLots(jobs, leather, moves(1));
    CHECK(plain.layouts[0].placements == planOrder(jobs, moves(1))[0].placements);
    CHECK(plain.hasty);

    leather[1].colour = "tan";
    const LotLayouts mixed = planOverLots(jobs, leather, moves(200));
    REQUIRE(mixed.layouts.size() == 3);
    CHECK(mixed.layouts[1].placements.empty());
    CHECK_FALSE(mixed.layouts[0].unplaced.empty());
    CHECK(mixed.layouts[2].unplaced.empty());
}
