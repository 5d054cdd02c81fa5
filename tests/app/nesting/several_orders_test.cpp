#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <map>

#include "protocol/json/field.h"
#include "tests/support/programs.h"

namespace ark::test {
namespace {

namespace json = protocol::json;
using Catch::Contains;
using protocol::parseJson;

/// Room for six squares on a hide.
struct SharedHides {
    std::string hideFile(const std::string& id, const std::string& more = "") const {
        return scratch.write(
            id + ".hide.json",
            fmt::format(R"({{"id": "{}", {} "outline": [[0,0],[345,0],[345,235],[0,235]]}})", id,
                        more));
    }

    std::string orderFile(const std::string& id, int pairs, const std::string& more = "") const {
        return scratch.write(id + ".json",
                             fmt::format(R"({{"id": "{0}", {2} "parts": [{{"id": "vamp",
            "outline": [[0,0],[100,0],[100,100],[0,100]], "quantity": {1}, "mirrored_quantity": {1}}}]}})",
                                         id, pairs, more));
    }

    static std::string kit(bool matched) {
        return fmt::format(R"("kits": [{{"id": "pair", "same_hide": {},
            "parts": [{{"part": "vamp", "quantity": 1, "mirrored_quantity": 1}}]}}],)",
                           matched);
    }

    Outcome arkctl(const std::string& command, std::vector<std::string> more) const {
        more.insert(more.begin(), {command, "--hide", hide, "--order", first, "--order", second});
        return run("arkctl", more);
    }

    static std::map<std::string, int> partsByOrder(const json::value& layout) {
        std::map<std::string, int> counts;
        for (const json::value& placement : layout.at("placements").as_array()) {
            ++counts[std::string(placement.at("order").as_string())];
        }
        return counts;
    }

    Scratch scratch;
    std::string hide = hideFile("h", R"("price": 90, "colour": "black",)");
    std::string first = orderFile("derby", 2, kit(true));
    std::string second = orderFile("boot", 1, R"("gap": 8,)");
    std::string out = scratch.path("layout.json");
};

TEST_CASE_METHOD(SharedHides, "two orders with one part id are nested, checked and drawn apart") {
    const Outcome nested = arkctl("nest", {"--method", "shuttle", "--step", "1", "--out", out,
                                           "--svg", scratch.path("l.svg")});
    CHECK_THAT(nested.err, Contains("boot/vamp") && Contains("order derby: 4 of 4 parts"));
    CHECK(partsByOrder(parseJson(scratch.read("layout.json"))) ==
          std::map<std::string, int>{{"boot", 2}, {"derby", 4}});
    CHECK_THAT(scratch.read("l.svg"),
               Contains("derby/vamp: 4 of 4") && Contains("boot/vamp: 2 of 2"));
    CHECK_THAT(arkctl("verify", {out, "--table", "900x900"}).out, Contains("6 parts, 0 faults"));
    CHECK_THAT(arkctl("dxf", {out}).out, Contains("derby/vamp") && Contains("boot/vamp"));
    CHECK(arkctl("export", {"--layout", out}).status == 0);
    CHECK_THAT(run("arkctl", {"verify", "--hide", hide, "--order", first, out}).err,
               Contains(R"(no order "boot")"));
}

TEST_CASE_METHOD(SharedHides, "the order that is due sooner gets the leather") {
    first = orderFile("derby", 3, kit(true));
    second = orderFile("boot", 3);
    for (const std::string sooner : {"boot", "derby"}) {
        const Outcome nested =
            arkctl("nest", {"--iterations", "300", "--due", sooner + "=2027-02-28", "--due",
                            sooner == "boot" ? "derby=2027-03-01" : "boot=2028-01-01"});
        CHECK(partsByOrder(parseJson(nested.out)) == std::map<std::string, int>{{sooner, 6}});
    }
}

TEST_CASE_METHOD(SharedHides, "orders that cannot share hides are refused before any search") {
    const auto refusal = [&](const std::vector<std::string>& more) {
        const Outcome outcome = arkctl("nest", more);
        CHECK(outcome.status == 2);
        return outcome.err;
    };
    CHECK_THAT(refusal({"--order", first}), Contains("give each order its own id"));
    CHECK_THAT(refusal({"--due", "boot=2027-02-30"}), Contains("a date"));
    CHECK_THAT(refusal({"--due", "sofa=2027-02-01"}), Contains("derby, boot"));
    CHECK_THAT(refusal({"--due", "boot=2027-02-01", "boot=2027-02-02"}), Contains("two dates"));
    second = orderFile("boot", 1, R"("colour": "red",)");
    CHECK_THAT(refusal({}), Contains(R"(for the order "boot": its colour is "black")"));
    first = orderFile("derby", 1, R"("colour": "black",)");
    CHECK_THAT(refusal({}), Contains("cannot share hides"));
    CHECK(arkctl("nest", {"--any-leather", "--method", "shuttle"}).status == 0);
}

TEST_CASE_METHOD(SharedHides, "a shared hide's price is split by the area of each order's parts") {
    const json::value cost = parseJson(
        arkctl("cost", {"--time", "0.2", "--copies", "1", "--least-remnant", "9", "--json"}).out);
    const auto figure = [&](std::size_t order, const char* key) {
        return cost.at("orders").at(order).at("costing").at(key).to_number<double>();
    };
    const double share = figure(0, "parts_dm2") / (figure(0, "parts_dm2") + figure(1, "parts_dm2"));
    CHECK(share < 1);
    CHECK(figure(0, "net_price") == Approx(90 * share).margin(0.01));
    CHECK(figure(0, "net_price") + figure(1, "net_price") == Approx(90).margin(0.011));
    CHECK(cost.at("costing").at("per_pair").is_null());
}

TEST_CASE_METHOD(SharedHides, "replacements are read without their sets, and a half set is not") {
    const auto verify = [&](const std::string& members, int copies) {
        std::string placements;
        for (int i = 0; i < copies; ++i) {
            placements += fmt::format(R"({}{{"part": "vamp", "x": {}, "y": 0, {}}})",
                                      i > 0 ? "," : "", 110 * i, members);
        }
        return arkctl(
            "verify",
            {scratch.write("l.json",
                           fmt::format(R"({{"order": "derby", "placements": [{}], "unplaced": [
                {{"part": "heel", "order": "sofa", "quantity": 1, "reason": "no_room"}}]}})",
                                       placements))});
    };
    const Outcome twice = verify(R"("pair": 2, "replacement": true)", 2);
    CHECK(twice.status == 0);
    CHECK_THAT(twice.err, Contains("replace rejected ones"));
    CHECK(verify(R"("pair": 2, "replacement": true)", 3).status == 2);
    CHECK(verify(R"("pair": 2)", 1).status == 1);
}

TEST_CASE_METHOD(SharedHides, "a matched set that fits on no hide is named, with the way out") {
    const Outcome nested = run(
        "arkctl", {"nest", "--sheet", "150x150", "--order", first, "--quiet", "--method",
                   GENERATE("best", "shuttle"), "--copies", GENERATE("1", "2"), "--time", "0.1"});
    CHECK_THAT(nested.err, Contains("matched set") && Contains("same_hide"));
}

TEST_CASE_METHOD(SharedHides, "no kit draws on two lots, and the plan says that the order does") {
    const Outcome nested =
        run("arkctl",
            {"nest", "--hide", hideFile("a", R"("lot": "A",)"), hideFile("b", R"("lot": "B",)"),
             "--order", orderFile("loose", 5, kit(false)), "--method", GENERATE("best", "shuttle"),
             "--time", "0.2", "--out", out, "--summary", scratch.path("s.json")});
    CHECK_THAT(nested.err, Contains("every part placed"));
    CHECK_THAT(scratch.read("s.json"), Contains("plan_spans_lots") && Contains(R"("B")"));
    std::map<int, std::vector<std::string>> hidesOfPair;
    for (const char* name : {"layout-1.json", "layout-2.json"}) {
        const json::value layout = parseJson(scratch.read(name));
        for (const json::value& placement : layout.at("placements").as_array()) {
            hidesOfPair[placement.at("pair").to_number<int>()].emplace_back(name);
        }
    }
    CHECK(hidesOfPair.size() == 5);
    for (const auto& [pair, hides] : hidesOfPair) {
        CHECK(hides == std::vector(2, hides.at(0)));
    }
}

}  // namespace
}  // namespace ark::test
