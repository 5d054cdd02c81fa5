#include <catch2/catch.hpp>

#include "protocol/json/field.h"
#include "tests/support/programs.h"

using namespace ark::protocol;
using namespace ark::test;
using Catch::Contains;

namespace {

struct Bench {
    Outcome arkctl(const std::string& command, std::vector<std::string> more) const {
        more.insert(more.begin(), {command, "--hide", hide, "--order", order});
        return run("arkctl", more);
    }

    Scratch scratch;
    std::string hide =
        scratch.write("hide.json", R"({"outline": [[0,0],[500,0],[520,300],[0,280]]})");
    std::string order = scratch.write("order.json", R"({"gap": 2, "margin": 2, "parts": [
        {"id": "vamp", "outline": [[0,0],[150,0],[110,90],[10,70]], "quantity": 14, "rotations": "any"}]})");
};

}  // namespace

TEST_CASE_METHOD(Bench, "nest writes a layout that verify accepts, with best by default") {
    const std::string out = scratch.path("layout.json");
    REQUIRE(
        arkctl("nest", {"--out", out, "--time", "0.2", "--svg", scratch.path("a.svg")}).status ==
        0);
    CHECK(parseJson(scratch.read("layout.json")).at("method") == "best");
    CHECK_THAT(scratch.read("a.svg"), Contains("vamp"));
    const Outcome checked = arkctl("verify", {"--layout", out});
    CHECK(checked.status == 0);
    CHECK_THAT(checked.out, Contains(" 0 faults"));
}

TEST_CASE_METHOD(Bench, "a layout's seed and iterations repeat it from the command line") {
    const json::value first = parseJson(arkctl("nest", {"--time", "0.2", "--seed", "9"}).out);
    const std::string list = toJsonLine(first.at("iterations"));
    const Outcome again =
        arkctl("nest", {"--seed", "9", "--iterations", list.substr(1, list.size() - 2)});
    CHECK(parseJson(again.out) == first);
}

// The floors are a little under what these seeds and moves reach.
TEST_CASE_METHOD(Bench, "the sample shoe order keeps its yield on the sample hide") {
    hide = sample("cow-hide.json");
    const auto meanYield = [&] {
        double sum = 0;
        for (const char* seed : {"1", "2", "3"}) {
            const Outcome outcome = arkctl("nest", {"--seed", seed, "--iterations", "15000"});
            sum += parseJson(outcome.out).at("yield").to_number<double>();
        }
        return sum / 3;
    };
    order = sample("derby-order.json");
    CHECK(meanYield() > 74);
    order = scratch.write("loose.json", run("arkctl", {"import", order, "--same-hide", "none",
                                                       "--mate-within", "none", "--out", "-"})
                                            .out);
    CHECK(meanYield() > 77.2);
}

TEST_CASE_METHOD(Bench, "a second hide takes what the first has left") {
    REQUIRE(arkctl("nest", {"--hide", hide, "--iterations", "500", "--out", scratch.path("l.json")})
                .status == 0);
    const auto count = [&](const std::string& name) {
        return parseJson(scratch.read(name)).at("placements").as_array().size();
    };
    CHECK(count("l-1.json") < 14);
    CHECK(count("l-1.json") + count("l-2.json") == 14);
}

TEST_CASE_METHOD(Bench, "a pile gets a summary, a remnant and one picture") {
    const std::string other =
        scratch.write("b.json", R"({"id": "b", "outline": [[0,0],[450,0],[450,320],[0,300]]})");
    const Outcome outcome =
        arkctl("nest", {"--hide", other, "--iterations", "800", "--svg", scratch.path("all.svg"),
                        "--summary", scratch.path("summary.json")});
    CHECK_THAT(outcome.err, Contains("2 of 2 hides used") && Contains("every part placed"));
    CHECK(std::ranges::count(outcome.out, '\n') == 2);
    const json::value summary = parseJson(scratch.read("summary.json"));
    CHECK(Field(summary)["remnant"]["area"].number() > 40'000);
    CHECK_THAT(scratch.read("all.svg"), Contains("vamp"));

    const Outcome twice = arkctl("nest", {"--hide", other, "--hide", other});
    CHECK(twice.status == 2);
    CHECK_THAT(twice.err, Contains("its id \"b\""));
}

TEST_CASE_METHOD(Bench, "of many copies only those used are written, and of a roll its length") {
    const Outcome copies = arkctl("nest", {"--copies", "9", "--iterations", "500"});
    CHECK(std::ranges::count(copies.out, '\n') == 2);
    CHECK_THAT(copies.out, Contains("\"copy\":2"));

    const json::value roll = parseJson(
        run("arkctl", {"nest", "--roll", "300", "--order", order, "--iterations", "2000"}).out);
    CHECK(roll.at("placements").as_array().size() == 14);
    CHECK(Field(roll)["roll"]["length"].number() < 650);
    CHECK(arkctl("nest", {"--roll", "300"}).status == 2);
}

TEST_CASE_METHOD(Bench, "verify fails an overlap and names it") {
    const std::string layout = scratch.write("bad.json", R"({"placements": [
        {"part": "vamp", "x": 50, "y": 50}, {"part": "vamp", "x": 90, "y": 60}]})");
    const Outcome checked = arkctl("verify", {"--layout", layout});
    CHECK(checked.status == 1);
    CHECK_THAT(checked.out, Contains("overlap"));
}

TEST_CASE_METHOD(Bench, "a bad request exits with 2, names the cause and writes nothing") {
    const auto [flag, value, cause] = GENERATE(table<std::string, std::string, std::string>({
        {"--method", "magic", "magic"},
        {"--step", "0", "step"},
        {"--time", "-1", "time"},
        {"--threads", "0", "threads"},
        {"--iterations", "many", "--iterations"},
        {"--hide", "missing.json", "missing.json"},
    }));
    const Outcome outcome = arkctl("nest", {flag, value, "--out", scratch.path("layout.json")});
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains(cause));
    CHECK(!std::filesystem::exists(scratch.path("layout.json")));
}

TEST_CASE_METHOD(Bench, "nest does not write over its own input") {
    const std::string before = scratch.read("order.json");
    CHECK(arkctl("nest", {"--out", order}).status == 2);
    CHECK(scratch.read("order.json") == before);
}

TEST_CASE_METHOD(Bench, "the defect margin is recorded where it differs, and checked for range") {
    const auto nested = [&](const std::string& margin) {
        return arkctl("nest", {"--method", "shuttle", "--defect-margin", margin});
    };
    CHECK(parseJson(nested("7").out).at("defect_margin").to_number<double>() == 7);
    CHECK(!parseJson(nested("2").out).as_object().contains("defect_margin"));
    CHECK(nested("501").status == 2);
    CHECK_THAT(nested("501").err, Contains("--defect-margin"));
}

TEST_CASE_METHOD(Bench, "an order may keep a whole part within its regions") {
    hide = scratch.write("zoned.json", R"({"outline": [[0,0],[200,0],[200,50],[0,50]], "stretch": [
        {"name": "butt", "direction": 0, "tolerance": 90, "outline": [[0,0],[140,0],[140,50],[0,50]]}]})");
    const auto placed = [&](const std::string& whole) {
        order = scratch.write("bound.json", R"({"parts": [{"id": "a", "quantity": 9,
            "outline": [[0,0],[50,0],[50,50],[0,50]], "regions": ["butt"], "whole_in_regions": )" +
                                                whole + "}]}");
        const Outcome nested = arkctl("nest", {"--method", "shuttle", "--step", "5"});
        return parseJson(nested.out).at("placements").as_array().size();
    };
    CHECK(placed("false") == 3);
    CHECK(placed("true") == 2);
}
