#include <catch2/catch.hpp>

#include "protocol/json/order_json.h"
#include "tests/support/programs.h"

namespace ark::test {
namespace {

using Catch::Contains;
using Names = std::vector<std::string>;

struct MatchedPattern {
    /// Runs a command on `input`, which its result then becomes.
    Outcome make(const std::string& command, Names more) {
        more.insert(more.begin(), {command, input, "--out", "-"});
        Outcome outcome = run("arkctl", more);
        if (outcome.status == 0) {
            input = scratch.write("order.json", outcome.out);
            Messages warnings;
            order = protocol::parseOrder(outcome.out, warnings).spec();
        }
        return outcome;
    }

    std::string refusal(const std::string& command, const Names& more) {
        const Outcome outcome = make(command, more);
        CHECK(outcome.status == 2);
        return outcome.err;
    }

    /// As KIT:PART.
    Names fromOneHide() const {
        Names names;
        for (const Kit& kit : order.kits) {
            for (const KitItem& item : kit.items) {
                if (item.sameHide) {
                    names.push_back(kit.id + ":" + item.part);
                }
            }
        }
        std::ranges::sort(names);
        return names;
    }

    std::optional<double> reachOf(const std::string& id) const {
        return std::ranges::find(order.parts, id, &PartSpec::id)->mateWithin;
    }

    Scratch scratch;
    std::string input = scratch.write("shoe.svg",
                                      "<svg width='300mm' height='200mm' viewBox='0 0 300 200'>"
                                      "<rect id='vamp' width='120' height='80'/><rect id='tab' "
                                      "x='150' width='60' height='30'/></svg>");
    OrderSpec order;
};

TEST_CASE_METHOD(MatchedPattern, "an order keeps the foot that its pattern is drawn for") {
    REQUIRE(make("import", {"--pairs", "3", "--drawn-foot", "right"}).status == 0);
    REQUIRE(make("import", {"--pairs", "4"}).status == 0);
    CHECK(order.drawnFoot == Foot::Right);
    REQUIRE(make("import", {"--drawn-foot", "left"}).status == 0);
    CHECK(order.drawnFoot == Foot::Left);
}

TEST_CASE_METHOD(MatchedPattern, "pairs are matched by default, and the report names the way out") {
    CHECK_THAT(make("import", {"--pairs", "3"}).err, Contains("--same-hide none"));
    CHECK(fromOneHide() == Names{"pair:tab", "pair:vamp"});
    CHECK_THAT(make("import", {"--same-hide", "none"}).err, Contains("--same-hide all"));
    CHECK(fromOneHide().empty());
    // Lining stays loose through every command that writes it again.
    REQUIRE(make("fit", {}).status == 0);
    REQUIRE(make("import", {"--pairs", "8"}).status == 0);
    REQUIRE(make("grade", {"--base", "42", "--sizes", "41-42", "--pairs", "2"}).status == 0);
    CHECK(order.kits.size() == 2);
    CHECK(fromOneHide().empty());
}

TEST_CASE_METHOD(MatchedPattern, "both rules outlast fitting, grading and a new count") {
    CHECK_THAT(make("import", {"--pairs", "3", "--same-hide", "Vamp", "--mate-within", "vamp=300",
                               "--mate-within", "900"})
                   .err,
               Contains("From any hide: tab") && Contains("300 mm of each other: vamp"));
    REQUIRE(make("fit", {}).status == 0);
    REQUIRE(make("flatten", {}).status == 0);
    REQUIRE(make("grade", {"--base", "42", "--sizes", "41-42"}).status == 0);
    REQUIRE(make("import", {"--pairs", "5", "--mate-within", "tab=none"}).status == 0);
    CHECK(fromOneHide() == Names{"pair-41:vamp-41", "pair-42:vamp-42"});
    CHECK(reachOf("vamp-41") == 300);
    CHECK_FALSE(reachOf("tab-42"));
}

TEST_CASE_METHOD(MatchedPattern, "a size run is matched size by size") {
    CHECK_THAT(make("grade", {"--base", "42", "--sizes", "41-42", "--pairs", "2,3"}).err,
               Contains("--same-hide none"));
    CHECK(fromOneHide() ==
          Names{"pair-41:tab-41", "pair-41:vamp-41", "pair-42:tab-42", "pair-42:vamp-42"});
}

TEST_CASE_METHOD(MatchedPattern, "sets and tables are matched only on request") {
    const bool byTable = GENERATE(false, true);
    Names asked = byTable
                      ? Names{"--quantities", scratch.write("q.csv", "part;qty\nvamp;6\ntab;12\n")}
                      : Names{"--quantity", "2"};
    const std::string drawing = input;
    REQUIRE(make("import", asked).status == 0);
    CHECK(order.kits.empty());
    input = drawing;
    asked.insert(asked.end(), {"--same-hide", "all"});
    REQUIRE(make("import", asked).status == 0);
    CHECK(fromOneHide() == Names{"set:tab", "set:vamp"});
}

TEST_CASE_METHOD(MatchedPattern,
                 "rules that the quantities do not allow are refused by their flag") {
    CHECK_THAT(refusal("import", {"--mate-within", "300"}), Contains("--pairs"));
    CHECK_THAT(refusal("import", {"--mate-within", "vamp=300"}), Contains("vamp=none"));
    CHECK_THAT(refusal("import", {"--pairs", "2", "--mate-within", "near"}),
               Contains("--mate-within"));
    CHECK_THAT(refusal("import", {"--pairs", "2", "--mate-within", "0"}),
               Contains("--mate-within"));
    CHECK_THAT(refusal("import", {"--pairs", "2", "--same-hide", "vamp,heel"}),
               Contains("--same-hide") && Contains("heel"));
    REQUIRE(make("import", {"--pairs", "3"}).status == 0);
    const std::string uneven = scratch.write("q.csv", "part;qty;mirrored\nvamp;4;4\ntab;5;4\n");
    CHECK_THAT(refusal("import", {"--quantities", uneven}),
               Contains("no whole number") && Contains("--same-hide none"));
    CHECK(make("import", {"--quantities", uneven, "--same-hide", "none"}).status == 0);
}

}  // namespace
}  // namespace ark::test
