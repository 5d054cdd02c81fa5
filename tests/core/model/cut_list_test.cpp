#include "core/model/cut_list.h"

#include <catch2/catch.hpp>

#include "core/model/limits.h"
#include "tests/support/pairs.h"

using namespace ark;
using namespace ark::test;
using Catch::Contains;

TEST_CASE("a list has each order's parts with its gap and urgency, and then the replacements") {
    OrderSpec wide = sizeRun(2);
    wide.id = "wide";
    wide.gap = 5;
    const CutList list(
        {ListedOrder{orderOf(sizeRun(3))}, ListedOrder{orderOf(wide), 1, {{1, true, 2}}}});
    REQUIRE(list.parts().size() == 19);
    CHECK(list.orderOf(list.indexOf(1, 0)).id() == "wide");
    CHECK(list.gapBetween(0, 1) == 2);
    CHECK(list.gapBetween(0, 9) == 5);
    CHECK(list.priorityOf(9) > list.priorityOf(0));
    CHECK(list.priorityOf(18) > list.priorityOf(9));
    CHECK(list.parts()[18].id() == "quarter-40");
    CHECK(list.wanted(18) == Copies{0, 1});
    CHECK_FALSE(list.isMatched(18, true));
    CHECK(list.setOf(0, false) == list.setOf(1, true));
    CHECK(list.setOf(2, false) != list.setOf(2, true));

    Tally done(9);
    done[0] = {1, 1};
    CHECK(list.after(1, done).wanted(9) == Copies{1, 1});
    CHECK(list.after(1, done).wanted(0) == Copies{3, 3});
}

TEST_CASE("orders that cannot be matched, or cannot share a list, are refused") {
    OrderSpec spec = sizeRun(3);
    SECTION("unequal feet") {
        spec.kits.clear();
        spec.parts[3].quantity.mirrored = 2;
        CHECK_THROWS_WITH(orderOf(spec),
                          Contains("vamp-42") && Contains("3 as drawn and 2 mirrored"));
    }
    SECTION("no whole number of kits") {
        spec.parts[1].quantity = {4, 4};
        CHECK_THROWS_WITH(orderOf(spec),
                          Contains("quarter-40") && Contains("whole number of kits"));
    }
    SECTION("no reach") {
        spec.parts[0].mateWithin = 0;
        CHECK_THROWS_WITH(orderOf(spec), Contains("mate_within"));
    }
    SECTION("one id twice") {
        CHECK_THROWS_WITH(CutList(std::vector<ListedOrder>(2, {orderOf(spec)})),
                          Contains("two orders have the id \"run\""));
    }
    SECTION("too many") {
        CHECK_THROWS_WITH(CutList(std::vector<ListedOrder>(limits::orders + 1, {orderOf(spec)})),
                          Contains("the number of orders"));
    }
}
