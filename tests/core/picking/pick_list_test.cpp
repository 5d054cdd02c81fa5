#include "core/picking/pick_list.h"

#include <catch2/catch.hpp>

#include "tests/support/shapes.h"

namespace ark::test {
namespace {

Order orderOfIds(const std::vector<std::string>& ids) {
    std::vector<PartSpec> parts;
    for (const std::string& id : ids) {
        parts.push_back(part(id, rectangle(0, 0, 10, 10)));
        parts.back().quantity.mirrored = id.starts_with("vamp") ? 1 : 0;
    }
    return makeOrder(parts);
}

TEST_CASE("the end of an id is a size only where it can be one") {
    const std::vector<PickLabel> labels =
        pickLabels(orderOfIds({"vamp-42.5", "toe-cap", "strap-2", "panel-1", "panel-20", "-42"}));
    CHECK(labels[0] == PickLabel{"vamp", "42.5", Foot::Left});
    CHECK(labels[1] == PickLabel{"toe-cap"});
    CHECK(labels[2] == PickLabel{"strap-2"});
    CHECK(labels[4] == PickLabel{"panel-20"});
    CHECK(labels[5] == PickLabel{"-42"});
}

TEST_CASE("pieces are grouped by what is asked, and a mirrored one is for the right foot") {
    const Order order = orderOfIds({"vamp-41", "vamp-42", "tongue-42"});
    const std::vector<Placement> placements{{1, {.mirrored = true}}, {0, {}}, {2, {}}, {1, {}}};
    using Pieces = std::vector<std::vector<std::size_t>>;
    const auto piecesBy = [&](Grouping by) {
        Pieces pieces;
        for (const PickGroup& group : pickList(order, placements, by)) {
            pieces.push_back(group.pieces);
        }
        return pieces;
    };
    CHECK(piecesBy(Grouping::Part) == Pieces{{2}, {1}, {3}, {0}});
    CHECK(piecesBy(Grouping::Size) == Pieces{{1}, {0, 2, 3}});
    CHECK(piecesBy(Grouping::Side) == Pieces{{2}, {1, 3}, {0}});
    CHECK(piecesBy(Grouping::Kit) == Pieces{{0, 1, 2, 3}});
    CHECK_THROWS_WITH(parseGrouping("colour"), Catch::Contains("part, size, side"));
}

TEST_CASE("picking goes pair by pair, and never mixes orders") {
    const auto shoes = [](const std::string& id) {
        OrderSpec spec = orderOfIds({"vamp", "tab"}).spec();
        spec.id = id;
        spec.kits = {{"pair", {{"vamp", {1, 1}}}}};
        Messages none;
        return ListedOrder{Order(spec, none)};
    };
    const CutList list({shoes("late"), shoes("early")});
    const std::vector<Placement> placements{{2, {}, false, 1},
                                            {0, {}, false, 10},
                                            {1, {}},
                                            {0, {.mirrored = true}, false, 10},
                                            {0, {}, false, 9}};
    const std::vector<PickGroup> pairs = pickList(list, placements, Grouping::Pair);
    REQUIRE(pairs.size() == 4);
    CHECK(pairs[0].label == PickLabel{.kit = "pair", .pair = 9, .order = "late"});
    CHECK(pairs[1].pieces == std::vector<std::size_t>{1, 3});
    CHECK(pairs[2].label == PickLabel{.part = "tab", .order = "late"});
    CHECK(pairs[3].label.order == "early");
    CHECK(pickList(list, placements, Grouping::Size).size() == 2);
}

}  // namespace
}  // namespace ark::test
