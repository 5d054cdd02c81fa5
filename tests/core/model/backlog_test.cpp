#include "core/model/backlog.h"

#include <catch2/catch.hpp>

#include "core/model/amendment.h"
#include "tests/support/shapes.h"

namespace ark {
namespace {

/// Part 0 is a matched left and right. Part 1 is one loose copy for each pair.
OrderSpec backlogShoes(int pairs) {
    OrderSpec spec{.id = "shoes",
                   .parts = {test::part("vamp", test::rectangle(0, 0, 20, 10)),
                             test::part("tag", test::rectangle(0, 0, 5, 5), pairs)},
                   .kits = {Kit{"pair", {{"vamp", {1, 1}, true}, {"tag"}}}}};
    spec.parts[0].quantity = {pairs, pairs};
    return spec;
}

OrderProgress progressOf(const OrderSpec& spec, const std::vector<Replacement>& cut) {
    Messages warnings;
    OrderProgress progress(Order(spec, warnings));
    for (const Replacement& copy : cut) {
        progress.count(copy, {1, "A"}, PieceState::Cut, 1);
    }
    return progress;
}

TEST_CASE("a broken set is completed by its own hide, or by its lot once that is chosen") {
    OrderProgress progress = progressOf(backlogShoes(2), {{0, false, 2}});
    const std::vector<Replacement> missing{{0, true, 2}};
    const Backlog own = backlogOf(progress, {1, "A"});
    CHECK(own.listed.replacements == missing);
    CHECK(own.listed.pairsTaken == std::vector<std::vector<int>>{{2}});
    CHECK(listOf({own}).wanted() == Tally{{1, 1}, {2, 0}, {0, 1}});
    CHECK(backlogOf(progress, {2, "A"}).listed.replacements.empty());
    progress.fromLot = missing;
    CHECK(backlogOf(progress, {2, "A"}).listed.replacements == missing);
    CHECK(backlogOf(progress, {2, "B"}).listed.replacements.empty());
    CHECK(backlogOf(progress, {2, ""}).listed.replacements.empty());
}

TEST_CASE("copies that were cut without a number belong to the first pairs") {
    const OrderProgress progress =
        progressOf(backlogShoes(4), {{1, false, 0}, {1, false, 0}, {1, false, 4}});
    std::vector<Replacement> owed = backlogOf(progress, {2, "A"}).listed.pairsOwed;
    std::erase_if(owed, [](const Replacement& copy) { return copy.part != 1 || copy.mirrored; });
    CHECK(owed == std::vector<Replacement>{{1, false, 3}});
    const Backlog other = backlogOf(progress, {2, "B"});
    CHECK(other.foreignKits == 3);
    CHECK(other.listed.pairsTaken[0] == std::vector{1, 2, 4});
    CHECK(listOf({other}).wanted() == Tally{{1, 1}, {1, 0}});
}

TEST_CASE("halves of two sets do not finish an order whose quantity was lowered") {
    const OrderProgress progress =
        progressOf(backlogShoes(1), {{0, false, 1}, {0, true, 2}, {1, false, 1}});
    CHECK(brokenSetsOf(progress).size() == 1);
    CHECK(progress.partsRemaining() == 1);
}

TEST_CASE("mates outside a kit are a matched set") {
    OrderSpec spec = backlogShoes(2);
    spec.kits.clear();
    spec.parts[0].mateWithin = 100;
    const OrderProgress progress = progressOf(spec, {{0, false, 1}, {0, true, 1}, {0, true, 2}});
    CHECK(listOf({backlogOf(progress, {1})}).wanted() == Tally{{0, 0}, {2, 0}, {1, 0}});
    CHECK(listOf({backlogOf(progress, {2})}).wanted() == Tally{{0, 0}, {2, 0}});
}

TEST_CASE("a part's shape is what the knife cuts") {
    Messages warnings;
    const PartSpec plain = test::part("a", test::rectangle(0, 0, 20, 10));
    const auto isSame = [&](const PartSpec& other) {
        return haveSameShape(Part(plain, warnings), Part(other, warnings));
    };
    CHECK(isSame(test::part("b", {{27, 3}, {17, 3}, {7, 3}, {7, 13}, {27, 13}})));
    CHECK_FALSE(isSame(test::part("a", {{0, 0}, {10, 0.2}, {20, 0}, {20, 10}, {0, 10}})));
    PartSpec marked = plain;
    marked.marks = {{MarkKind::Line, {{2, 2}, {8, 2}}}};
    CHECK(isSame(marked));
    marked.marks[0].kind = MarkKind::Slit;
    CHECK_FALSE(isSame(marked));
}

TEST_CASE("a renamed part is followed only if there is no doubt which it is") {
    const auto orderOf = [](const std::vector<std::string>& ids) {
        std::vector<PartSpec> parts;
        parts.reserve(ids.size());
        for (const std::string& id : ids) {
            parts.push_back(test::part(id, test::rectangle(0, 0, 20, 10)));
        }
        return test::makeOrder(parts);
    };
    using Found = std::vector<std::optional<std::size_t>>;
    CHECK(forebearsOf(orderOf({"a", "b"}), orderOf({"c", "a"})) == Found{1, 0});
    CHECK((forebearsOf(orderOf({"a", "b"}), orderOf({"c"})) == Found(1)));
    CHECK((forebearsOf(orderOf({"a"}), orderOf({"b", "c"})) == Found(2)));
}

}  // namespace
}  // namespace ark
