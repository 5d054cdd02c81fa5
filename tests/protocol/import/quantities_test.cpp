#include <catch2/catch.hpp>

#include "protocol/import/order/row_choice.h"

namespace ark::protocol {
namespace {

using Catch::Contains;

Piece piece(const std::string& name, const std::string& size, Copies copies) {
    return {{.id = name, .quantity = copies}, size};
}

std::vector<Demand> demandsIn(const std::string& csv, const std::string& encoding,
                              Messages& warnings) {
    return chooseRows(parseQuantities(csv, {encoding}, warnings), {}, warnings).demands;
}

/// Parts that the table does not name are left out.
OrderSpec ordered(const std::string& csv, const std::string& encoding = "") {
    Messages warnings;
    Questions questions{.accepted = {"unlisted"}};
    return makeOrder({piece("Союзка", "42", {1, 0}), piece("Союзка", "42.5", {1, 0}),
                      piece("quarter", "42", {2, 2})},
                     demandsIn(csv, encoding, warnings), true, warnings, &questions);
}

}  // namespace

TEST_CASE("CSV: the same table as different spreadsheets save it") {
    std::string utf16 = "\xFF\xFE";
    for (const char16_t c : std::u16string(u"Part\tSize\tQty\r\nСоюзка\t42,5\t1200\r\n")) {
        utf16 += {static_cast<char>(c & 0xFF), static_cast<char>(c >> 8)};
    }
    for (const std::string& csv : std::vector<std::string>{
             "part,size,quantity\nСоюзка,42.5,1200",
             "\xEF\xBB\xBFQUANTITY,\"Size\",Part\r\n1200,\"42,5\",союзка\r\n",
             ("sep=;\nЗаказ 7;;\n;;\nДеталь;Размер;Кол-во, шт.\n\nСОЮЗКА "
              ";42,50;1\u00A0200,00\n;;\nИтого;;1200\n"),
             "\xC4\xE5\xF2\xE0\xEB\xFC;Size;Qty\r\xD1\xEE\xFE\xE7\xEA\xE0;42,5;1 200\r",
             "part;size;qty;note\nСоюзка;42,5;200;\"a;\n\"\"b\"\"\"\nСоюзка;42,5;1000\n", utf16}) {
        INFO(csv);
        const OrderSpec order = ordered(csv);
        REQUIRE(order.parts.size() == 1);
        CHECK(order.parts[0].id == "Союзка-42.5");
        CHECK(order.parts[0].quantity == Copies{1200, 0});
    }
}

TEST_CASE("CSV: pairs by size mirror the parts and make kits") {
    const OrderSpec order = ordered("Размер;Пары\n42;30\n42,5;5\n");
    CHECK(order.parts.at(0).quantity == Copies{30, 30});
    CHECK(order.parts.at(1).quantity == Copies{5, 5});
    CHECK(order.parts.at(2).quantity == Copies{60, 60});
    REQUIRE(order.kits.size() == 2);
    CHECK(order.kits[0].id == "pair-42");
    CHECK(order.kits[0].items.at(1).copies == Copies{2, 2});
    CHECK(ordered("part,quantity,mirrored\nquarter,3,4").parts.at(0).quantity == Copies{3, 4});
}

TEST_CASE("CSV: names match however Unicode spells them") {
    Messages warnings;
    const OrderSpec order = makeOrder(
        {piece("задн\u0438\u0438\u0306 ремень", "", {1, 0})},
        demandsIn("part;qty;mirrored\nЗАДНИЙ\u00A0РЕМЕНЬ;0;3", "", warnings), false, warnings);
    CHECK(order.parts.at(0).quantity == Copies{0, 3});
}

TEST_CASE("CSV: what a table leaves unsaid or unread is asked about") {
    CHECK_THROWS_WITH(ordered("part;qty;mirrored\nquarter;2;2\nСоюзка;;3"),
                      Contains("line 3, column 2: the quantity of") && Contains("--accept blanks"));
    CHECK_THROWS_WITH(ordered("part;qty\nquarter;2\nСоюзка;"),
                      Contains("line 3") && Contains("no quantity"));
    CHECK_THROWS_WITH(ordered("part;qty;Left foot\nquarter;2;2"),
                      Contains("Left foot") && Contains("--accept columns"));
    CHECK_THROWS_WITH(ordered("part;qty;\nquarter;2;2"), Contains("column 3"));
    CHECK(
        ordered("№;part;qty;mirrored;Note;spare\n1;quarter;2;;soft;\n2;Союзка;3;;;").parts.size() ==
        3);
    Messages warnings;
    const std::vector<Piece> pieces{piece("vamp", "41", {1, 0}), piece("toe", "41", {1, 0}),
                                    piece("toe", "42", {1, 0})};
    CHECK_THROWS_WITH(makeOrder(pieces, {{"toe", "41", 3}}, true, warnings),
                      Contains("vamp") && Contains("--accept unlisted"));
    CHECK(makeOrder(pieces, {{"", "41", 3}}, true, warnings).parts.size() == 2);
}

TEST_CASE("CSV: an unmatched name that is not ASCII points to the encoding") {
    CHECK_THROWS_WITH(ordered("part;qty\nберец;1"), Contains("--encoding"));
    CHECK_THROWS_WITH(ordered("Äåòàëü;qty\nquarter;1"), Contains("--encoding"));
    const std::string capitals = "part;qty\n\xD1\xCE\xDE\xC7\xCA\xC0;1";
    CHECK(ordered(capitals, "cp1251").parts.size() == 2);
    CHECK_THROWS_WITH(ordered(capitals, "ascii"), Contains("line 2") && Contains("--encoding"));
}

TEST_CASE("an order without kits counts as so many sets") {
    const auto shares = [](const std::vector<std::pair<std::string, Copies>>& parts) {
        OrderSpec order;
        for (const auto& [id, copies] : parts) {
            order.parts.push_back({.id = id, .quantity = copies});
        }
        Messages warnings;
        return sharesOfASet(order, {{.pairs = 30, .place = "--pairs"}}, warnings);
    };
    CHECK(shares({{"vamp", {30, 30}}, {"quarter", {60, 60}}}).at(1) == Copies{2, 2});
    CHECK_THROWS_WITH(shares({{"vamp", {2, 0}}, {"quarter", {2, 0}}}),
                      Contains("--accept one-set"));
    CHECK(shares({{"vamp", {1, 0}}, {"quarter", {2, 0}}}).at(1) == Copies{2, 0});
    CHECK(shares({{"vamp-41", {20, 20}}, {"vamp-42", {30, 30}}}).at(1) == Copies{1, 1});
    CHECK_THROWS_WITH(shares({{"vamp", {30, 30}}, {"tongue", {31, 31}}}), Contains("--quantities"));
}

TEST_CASE("CSV: doubt is refused with line and cause") {
    CHECK_THROWS_WITH(ordered("part;qty\n\nquarter;1.200"),
                      Contains("line 3") && Contains("thousands"));
    for (const char* count : {"2,5", "-1", "many", "1e9", "3 4"}) {
        CHECK_THROWS_WITH(ordered(std::string("part;qty\nquarter;") + count),
                          Contains("line 2") && Contains("whole number"));
    }
    CHECK_THROWS_WITH(ordered("part;qty\nheel;1"),
                      Contains("line 2: the pattern has no part \"heel\""));
    CHECK_THROWS_WITH(ordered("size,pairs\n42,5,30"), Contains("more cells"));
    CHECK_THROWS_WITH(ordered("part;size;qty\n;42;1"), Contains("names no part"));
    CHECK_THROWS_WITH(ordered("part;qty\n\x01;1"), Contains("names no part"));
    CHECK_THROWS_WITH(ordered("part;size;qty\nquarter;42;1\nquarter;;2"),
                      Contains("line 3: the row names no size"));
    CHECK_THROWS_WITH(ordered("part;qty\n\"quarter;1"), Contains("never closed"));
    CHECK_THROWS_WITH(ordered("quarter;1"), Contains("no header"));
    CHECK_THROWS_WITH(ordered("size;pairs\n42;600000"), Contains("more than 1000000"));
}

}  // namespace ark::protocol
