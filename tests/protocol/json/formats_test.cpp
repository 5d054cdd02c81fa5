#include <catch2/catch.hpp>

#include "protocol/json/hide_json.h"
#include "protocol/json/layout_json.h"
#include "protocol/json/order_json.h"
#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::protocol;
using namespace ark::test;
using Catch::Contains;

namespace {

std::string orderWith(const std::string& partFields, const std::string& orderFields = "") {
    return R"({"parts": [{"id": "vamp", "outline": [[0,0],[100,0],[100,50],[0,50]])" + partFields +
           "}]" + orderFields + "}";
}

Order order(const std::string& text) {
    Messages ignored;
    return parseOrder(text, ignored);
}

}  // namespace

TEST_CASE("an order's absent fields take their defaults") {
    const Order read = order(orderWith(""));
    const Part& vamp = read.parts().at(0);
    CHECK(read.gap() == 0);
    CHECK(read.margin() == 0);
    CHECK(vamp.spec().quantity == Copies{1, 0});
    CHECK(vamp.spec().rotations == std::vector<double>{0});
    CHECK(vamp.spec().minQuality == flawless);
    CHECK(vamp.pole() == Point{50, 25});
}

TEST_CASE("every field of an order is written back as it was read") {
    const json::value full =
        parseJson(R"({"format": "ark-order/1", "id": "дерби", "gap": 2.5, "margin": 1.5,
      "kits": [{"id": "pair", "parts": [{"part": "vamp", "quantity": 1, "mirrored_quantity": 1}]}],
      "parts": [{"id": "vamp", "quantity": 3, "mirrored_quantity": 2, "rotations": [0.5, 180.5],
        "grain": 10.5, "pole": [20.5, 20.5], "min_quality": 2, "priority": 3, "regions": ["butt"],
        "outline": [[0.5,0.5], [90.5,0.5], {"to": [0.5,90.5], "apex": [90.5,90.5], "f": 0.5}],
        "holes": [[[10.5,10.5], [20.5,10.5], [10.5,20.5]]],
        "marks": [{"kind": "drill", "path": [[30.5,30.5]]}],
        "zones": [{"min_quality": 4, "outline": [[5.5,5.5], [50.5,5.5], [5.5,50.5]]}]}]})");
    CHECK(toJson(readOrderSpec(Field(full))) == full);
}

TEST_CASE("a bad order is refused with the cause and the place") {
    const auto [text, place] = GENERATE(table<std::string, std::string>({
        {orderWith(R"(, "quantity": -1)"), "quantity"},
        {orderWith(R"(, "quantity": 1.5)"), "parts[0].quantity"},
        {orderWith(R"(, "rotations": [])"), "parts[0].rotations"},
        {orderWith(R"(, "pole": [1e300, 0])"), "pole"},
        {orderWith("", R"(, "gap": -2)"), "gap"},
        {orderWith("", R"(, "format": "ark-order/2")"), "ark-order/2"},
        {orderWith("", R"(, "kits": [{"parts": [{"part": "heel"}]}])"), "heel"},
        {R"({"parts": [{"id": "thread", "outline": [[0,0],[5,5],[9,9]]}]})", "thread"},
    }));
    CAPTURE(text);
    CHECK_THROWS_WITH(order(text), Contains(place));
}

TEST_CASE("a hide is written back as it was read") {
    const json::value full = parseJson(R"({"format": "ark-hide/1", "id": "cow",
      "outline": [[0.5,0.5], [900.5,0.5], [0.5,900.5]],
      "defects": [[[10.5,10.5], [20.5,10.5], [10.5,20.5]]],
      "zones": [{"quality": 2, "outline": [[5.5,5.5], [50.5,5.5], [5.5,50.5]]}],
      "stretch": [{"direction": 1.5, "tolerance": 15.5, "name": "butt",
                   "outline": [[5.5,5.5], [50.5,5.5], [5.5,50.5]]}]})");
    CHECK(toJson(readHideScan(Field(full))) == full);
}

TEST_CASE("a layout comes back from its text to the last bit") {
    const Job job = sheetJob(400, 250, {part("vamp", rectangle(0, 0, 100, 50), 5)});
    const Layout layout{{{0, {{0.1 + 0.2, 100.0 / 3}, 37.123456789, true}, true}},
                        {{0, {4, 0}, UnplacedReason::PoorLeather}},
                        "best",
                        SearchRecord{std::uint64_t{1} << 63, {7, 0}, 2}};
    const json::value written = parseJson(toJsonFile(toJson(job, layout)));
    CHECK(Field(written)["yield"].number() == 5);
    const Layout read = readLayout(Field(written), job.list);
    CHECK(read.placements == layout.placements);
    CHECK(read.unplaced.at(0).reason == UnplacedReason::PoorLeather);
    CHECK(read.search.value().seed == layout.search->seed);
    CHECK(read.search->iterations == layout.search->iterations);
}
