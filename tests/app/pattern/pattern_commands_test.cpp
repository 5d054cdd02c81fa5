#include <catch2/catch.hpp>

#include "protocol/json/order_json.h"
#include "tests/support/programs.h"

namespace ark::test {
namespace {

using Catch::Contains;

constexpr std::string_view drawing =
    "<svg width='300mm' height='200mm' viewBox='0 0 300 200'>\n"
    "<rect id='strap' width='120' height='40'/><circle cx='20' cy='20' r='2'/>\n"
    "<circle id='patch' cx='200' cy='100' r='42'/>\n</svg>";

Order orderOf(const std::string& bytes) {
    Messages warnings;
    return protocol::parseOrder(bytes, warnings);
}

}  // namespace

TEST_CASE("import writes an order and a table, and measure reads either") {
    const Scratch scratch;
    const std::string file = scratch.write("bag.svg", drawing);
    const Outcome imported =
        run("arkctl", {"import", file, "--pairs", "30", "--gap", "2", "--rotations", "0,180",
                       "--out", scratch.path("o.json")});
    REQUIRE(imported.status == 0);
    CHECK_THAT(imported.out, Contains("strap") && Contains("4800.0"));
    const Order order = orderOf(scratch.read("o.json"));
    CHECK(order.id() == "bag");
    CHECK(order.gap() == 2);
    CHECK(order.parts().at(0).spec().quantity == Copies{30, 30});
    CHECK(order.parts().at(0).spec().rotations == std::vector<double>{0, 180});
    for (const std::string& path : {file, scratch.path("o.json")}) {
        const auto report =
            protocol::parseJson(run("arkctl", {"measure", path, "--axes", "90", "--json"}).out);
        const auto parts = protocol::Field(report)["parts"].elements();
        CHECK(parts.at(0)["area"].number() == 4800);
        CHECK(parts.at(0)["axes"].elements().at(0)["size"].number() == 40);
        CHECK(parts.at(1)["perimeter"].number() == Approx(84 * std::numbers::pi));
    }
    // The kit says what a pair needs, so a second count replaces the first.
    const Outcome again =
        run("arkctl", {"import", scratch.path("o.json"), "--pairs", "5", "--out", "-"});
    CHECK(orderOf(again.out).parts().at(0).spec().quantity == Copies{5, 5});
}

TEST_CASE("import reports the area less holes, and draws a preview") {
    const Scratch scratch;
    const Outcome imported = run("arkctl", {"import", scratch.write("bag.svg", drawing), "--json",
                                            "--svg", scratch.path("p.svg")});
    const auto report = protocol::parseJson(imported.out);
    CHECK(protocol::Field(report)["parts"].elements().at(0)["area"].number() ==
          Approx(4800 - 4 * std::numbers::pi));
    CHECK_THAT(scratch.read("p.svg"), Contains(">strap<") && Contains(">hole<"));
    const Outcome again =
        run("arkctl", {"import", scratch.write("o.json", R"({"parts": [{"id": "a", "quantity": 30,
        "mirrored_quantity": 30, "outline": [[0, 0], [90, 0], [0, 50]]}]})"),
                       "--pairs", "30", "--out", "-"});
    CHECK(orderOf(again.out).parts().at(0).spec().quantity == Copies{30, 30});
    CHECK_THAT(again.err, Contains("30 sets"));
}

TEST_CASE("a bad file or flag exits with 2, names the place and writes nothing") {
    const Scratch scratch;
    const std::string good = scratch.write("good.svg", drawing);
    const std::string out = scratch.write("o.json", "before");
    const auto refusal = [&](std::vector<std::string> arguments) {
        arguments.insert(arguments.end(), {"--out", out});
        const Outcome outcome = run("arkctl", arguments);
        CHECK(outcome.status == 2);
        CHECK(outcome.out.empty());
        CHECK(scratch.read("o.json") == "before");
        return outcome.err;
    };
    CHECK_THAT(refusal({"import", scratch.write("a.dxf", "0\nSECTION\n2\nENTITIES\n0\nLINE\n")}),
               Contains("a.dxf: line 6: the file ends"));
    CHECK_THAT(refusal({"import", scratch.write("b.svg", drawing.substr(0, 80))}),
               Contains("b.svg: line 2"));
    CHECK_THAT(
        refusal({"import", good, "--quantities", scratch.write("q.csv", "part;qty\nheel;3\n")}),
        Contains("q.csv: line 2"));
    CHECK_THAT(refusal({"import", good, "--svg", good}), Contains("good.svg"));
    CHECK(scratch.read("good.svg") == drawing);
    CHECK_THAT(refusal({"import", good, "--units", "cubits"}), Contains("cubits"));
    CHECK_THAT(refusal({"import", good, "--sizes", "42"}), Contains("has none"));
    CHECK_THAT(refusal({"fit", good, "--tolerance", "0"}), Contains("tolerance"));
    CHECK_THAT(refusal({"grade", good, "--sizes", "40-44"}), Contains("--base"));
    CHECK_THAT(refusal({"grade", good, "--base", "42", "--sizes", "40-44", "--pairs", "1,2"}),
               Contains("2 counts"));
}

TEST_CASE("grade makes an order of every size, by rule or in proportion, and a picture") {
    const Scratch scratch;
    const std::string rules =
        scratch.write("rules.json", R"({"format": "ark-grading/1", "base_size": 42, "base_width": 7,
        "parts": [{"id": "strap", "rules": [{"vertex": 0}, {"vertex": 3, "per_width": [0, -1]},
        {"vertex": [120, 200], "per_size": [5, 0]}, {"vertex": 2, "per_size": [5, 0], "per_width": [0, -1]}]}]})");
    const Outcome graded =
        run("arkctl", {"grade", scratch.write("bag.svg", drawing), "--rules", rules, "--sizes",
                       "43-44", "--widths", "7,9", "--quantities",
                       scratch.write("q.csv", "Size;Pairs\n44w7;3\n44w9;4\n"), "--svg",
                       scratch.path("run.svg")});
    REQUIRE(graded.status == 0);
    const Order order = orderOf(graded.out);
    const PartSpec& strap = order.parts().at(order.find("strap-44w9").value()).spec();
    CHECK(contourArea(strap.outline) == Approx(-130 * 42));
    CHECK(strap.quantity == Copies{4, 4});
    CHECK(sizeAlong(order.parts().at(order.find("patch-44w7").value()).spec().outline, 0) ==
          Approx(88));
    CHECK_THAT(scratch.read("run.svg"), Contains("43w7") && Contains("44w9"));
}

TEST_CASE("an order's margin for defects is kept, and written only where it is given") {
    const Scratch scratch;
    const std::string parts = R"("parts": [{"id": "a", "outline": [[0, 0], [90, 0], [0, 50]]}]})";
    const std::string given =
        scratch.write("a.json", R"({"margin": 3, "defect_margin": 0,)" + parts);
    for (const std::vector<std::string>& command :
         {std::vector<std::string>{"import", given, "--pairs", "2", "--out", "-"},
          {"grade", given, "--base", "42", "--sizes", "43"}}) {
        const Order order = orderOf(run("arkctl", command).out);
        CHECK(order.margin() == 3);
        CHECK(order.defectMargin() == 0);
    }
    const std::string absent = scratch.write("b.json", R"({"margin": 3,)" + parts);
    CHECK_THAT(run("arkctl", {"import", absent, "--out", "-"}).out,
               Contains("margin") && !Contains("defect_margin"));
}

TEST_CASE("an order that is imported again keeps its colour, lot and all else") {
    const Scratch scratch;
    const std::string given =
        scratch.write("a.json", R"({"id": "derby", "colour": "black", "lot": "L7",
        "gap": 2, "margin": 3, "parts": [{"id": "a", "outline": [[0, 0], [90, 0], [0, 50]],
        "min_quality": 2, "grain": 30, "rotations": [0, 180]}]})");
    OrderSpec expected = orderOf(scratch.read("a.json")).spec();
    expected.parts[0].quantity = {5, 0};
    const Outcome again = run("arkctl", {"import", given, "--quantity", "5", "--out", "-"});
    CHECK(again.out == protocol::toJsonFile(protocol::toJson(expected)));
    CHECK_THAT(again.out, Contains("black") && Contains("L7"));
    const std::string own = scratch.write("b.json", R"({"x-buyer": "Lena", "parts": [{"id": "a",
        "x-last": "K9", "outline": [[0, 0], [90, 0], [0, 50]]}]})");
    CHECK_THAT(run("arkctl", {"import", own, "--pairs", "5", "--out", "-"}).out,
               Contains("Lena") && Contains("K9"));
}

TEST_CASE("import asks all its questions at once, and writes no order until they are answered") {
    const Scratch scratch;
    const std::string file = scratch.write(
        "bag.svg",
        "<svg width='300mm' viewBox='0 0 300 200'>\n<rect id='strap' width='120' height='40'/>\n"
        "<path id='flap' d='M150.7 0H220V50H150V0'/></svg>");
    std::vector<std::string> words{
        "import",       file,
        "--out",        scratch.write("o.json", "before"),
        "--svg",        scratch.path("p.svg"),
        "--quantities", scratch.write("q.csv", "Part;Qty;Other foot\nstrap;3;3\n")};
    const Outcome asked = run("arkctl", words);
    CHECK(asked.status == 2);
    CHECK(scratch.read("o.json") == "before");
    CHECK_THAT(asked.err, Contains("q.csv: line 1") && Contains("--accept columns") &&
                              Contains("bag.svg: line 3") && Contains("--close-gaps 0.8"));
    CHECK_THAT(scratch.read("p.svg"), Contains(">2?<"));
    words.insert(words.end(), {"--accept", "columns,left-out"});
    REQUIRE(run("arkctl", words).status == 0);
    CHECK(orderOf(scratch.read("o.json")).parts().size() == 1);

    const Outcome measured = run("arkctl", {"measure", file});
    CHECK(measured.status == 2);
    CHECK_THAT(measured.err, Contains("arkctl import") && Contains("--close-gaps 0.8"));
    CHECK_THAT(run("arkctl", {"import", file, "--accept", "all"}).err, Contains("left-out, drawn"));
}

TEST_CASE("flatten and fit undo each other") {
    const Scratch scratch;
    const std::string points = run("arkctl", {"flatten", scratch.write("bag.svg", drawing)}).out;
    CHECK(!isCurved(orderOf(points).parts().at(1).spec().outline));
    const Outcome fitted = run("arkctl", {"fit", scratch.write("points.json", points),
                                          "--tolerance", "0.05", "--out", "-"});
    const Contour patch = orderOf(fitted.out).parts().at(1).spec().outline;
    CHECK(patch.size() <= 4);
    CHECK(contourArea(patch) == Approx(std::numbers::pi * 42 * 42).epsilon(0.003));
    CHECK_THAT(fitted.err, Contains("Saved %"));
}

TEST_CASE("pattern files are nested as they are, and the true curves keep gap and margin") {
    const Scratch scratch;
    const std::string order = scratch.write("discs.svg",
                                            "<svg width='99mm' viewBox='0 0 99 99'><circle cy='99' "
                                            "r='40'/><circle cx='100' cy='99' r='40'/></svg>");
    const auto command = [&](std::vector<std::string> words) {
        words.insert(words.end(), {"--hide", scratch.write("hide.plt", "IN;EA12000,4000;"),
                                   "--order", order, "--gap", "2", "--margin", "3"});
        return run("arkctl", words);
    };
    const std::string layout = scratch.path("layout.json");
    REQUIRE(command({"nest", "--method", "shuttle", "--step", "0.5", "--out", layout}).status == 0);
    const auto tree = protocol::parseJson(scratch.read("layout.json"));
    std::vector<Point> centres;
    for (const protocol::Field& placed : protocol::Field(tree)["placements"].elements()) {
        centres.push_back({placed["x"].number() + (placed["part"].text() == "part-2" ? 100 : 0),
                           placed["y"].number()});
        CHECK(Box{{0, 0}, {300, 100}}.grown(-43).contains(centres.back()));
    }
    CHECK(distance(centres.at(0), centres.at(1)) >= 82);

    CHECK_THAT(command({"dxf", layout}).out, Contains("PARTS") && Catch::EndsWith("EOF\n"));
    const Outcome illegal = command(
        {"dxf",
         scratch.write("bad.json",
                       R"({"placements": [{"part": "part-1", "x": 0, "y": 0, "angle": 0}]})")});
    CHECK(illegal.status == 2);
    CHECK(illegal.out.empty());
}

}  // namespace ark::test
