#include <catch2/catch.hpp>
#include <numeric>

#include "tests/protocol/import/files.h"
#include "tests/support/shapes.h"

namespace ark::test {

using Catch::Contains;

TEST_CASE("loose lines close in any sequence and direction") {
    Random random(6);
    for (int round = 0; round < 30; ++round) {
        const Ring ring = randomStar(random, {}, 100, 12);
        std::vector<std::string> lines;
        forEachEdge(ring, [&](const Segment& edge) {
            const Point off{random.between(-0.1, 0.1), random.between(-0.1, 0.1)};
            lines.insert(
                lines.begin() + random.below(lines.size() + 1),
                random.chance(0.5) ? line(edge.from, edge.to + off) : line(edge.to, edge.from));
        });
        const Imported file(dxf(std::accumulate(lines.begin(), lines.end(), std::string())));
        CHECK(file.parts.size() == 1);
        CHECK(file.area() == Approx(std::abs(signedArea(ring))).epsilon(0.005));
    }
}

TEST_CASE("a small gap is closed aloud, and a large one is placed") {
    const auto gapped = [](double gap) {
        return polyline({{gap, 0}, {100, 0}, {100, 50}, {0, 50}, {0, 0}}, false) +
               box(20, 20, 10, 10);
    };
    CHECK_THAT(Imported(dxf(gapped(0.3))).said(), Contains("closed a gap of 0.3 mm"));
    CHECK_THROWS_WITH(Imported(dxf(gapped(7))),
                      Contains("line 24") && Contains("gap of 7 mm") && Contains("(7, 0)"));
    CHECK(Imported(dxf(gapped(7)), {.assembly = {8}}).parts.at(0).holes.size() == 1);
    // Its hole must not turn into a part.
    const Imported beside(dxf(gapped(7) + box(200, 0, 60, 60)));
    CHECK(beside.parts.size() == 1);
    CHECK_THAT(beside.asked(), Contains("a part is left out") && Contains("gap of 7 mm"));
}

TEST_CASE("doubled, branching and overlapping lines still give the outline") {
    const std::string three =
        line({100, 0}, {100, 50}) + line({100, 50}, {0, 50}) + line({0, 50}, {0, 0});
    const Imported branched(dxf(three + three + line({0, 0}, {100, 0}) + line({0, 0}, {100, 50}) +
                                line({0, 0}, {-20, -20})));
    CHECK(branched.area() == 5000);
    CHECK(branched.marks(MarkKind::Line).size() == 1);
    CHECK_THAT(branched.said(), Contains("3 line: drawn twice") && Contains("outside its part"));
    CHECK(Imported(dxf(three + line({0, 0}, {60, 0}) + line({40, 0}, {100, 0}))).area() == 5000);
    CHECK(Imported(dxf(box(0, 0, 100, 50) + box(0, 0, 100, 50))).parts.size() == 1);
}

TEST_CASE("holes go to their part, and a part may lie in a hole or against another") {
    const Imported file(dxf(box(0, 0, 200, 200) + box(50, 50, 100, 100) + box(60, 60, 50, 50) +
                            box(70, 70, 5, 5) + box(200, 0, 10, 10)));
    REQUIRE(file.parts.size() == 3);
    CHECK(file.parts[0].holes.size() == 1);
    CHECK(file.parts[1].holes.size() == 1);
    CHECK(file.area(2) == 100);
}

TEST_CASE("a frame round the parts is pointed out") {
    const std::string frame = box(0, 0, 200, 100) + box(10, 10, 50, 80);
    CHECK(Imported(dxf(frame)).asked().empty());
    CHECK_THAT(Imported(dxf(frame + box(70, 10, 50, 80) + box(130, 10, 50, 80))).asked(),
               Contains("--layer @frame=skip"));
}

TEST_CASE("a doubtful inner line is drawn, never cut") {
    const std::string inner = line({20, 25}, {150, 25}) + box(95, 5, 10, 10) + box(10, 5, 10, 10) +
                              "0 CIRCLE|6 DASHED|10 50|20 40|40 5|";
    const std::string file = dxf(box(0, 0, 100, 50) + inner + line({40, 0}, {40, 4}));
    const Imported usual(file);
    CHECK(usual.parts.size() == 1);
    CHECK(usual.parts[0].holes.size() == 1);
    CHECK(usual.marks(MarkKind::Slit).empty());
    CHECK(usual.marks(MarkKind::Notch).size() == 1);
    CHECK_THAT(usual.asked(), Contains("runs into"));
    CHECK(Imported(file, {.assembly = {0.5, InnerLines::Draw}}).parts.at(0).holes.empty());
    CHECK(Imported(file, {.assembly = {0.5, InnerLines::Cut}}).marks(MarkKind::Slit).at(0).path ==
          Ring{{20, 25}, {100, 25}});
}

TEST_CASE("layers give lines their purpose, by name or by rule") {
    protocol::ImportOptions options;
    protocol::addLayerRule(options, "Frame=skip");
    protocol::addLayerRule(options, "awl=drill");
    const Imported file(
        dxf(box(-50, -50, 300, 300, "FRAME") + box(0, 0, 100, 50) + box(3, 3, 94, 44, "Stitch") +
            line({10, 10}, {30, 30}, "Долевая") + "0 CIRCLE|8 awl|10 60|20 20|40 1|"),
        options);
    CHECK(file.area() == 5000);
    CHECK(file.parts[0].holes.empty());
    CHECK(file.parts[0].grain == 45);
    CHECK(file.marks(MarkKind::Drill).at(0).path == Ring{{60, 20}});
    CHECK_THROWS_AS(protocol::addLayerRule(options, "awl"), InputError);
}

TEST_CASE("an outline that crosses itself is refused") {
    CHECK_THROWS_WITH(Imported(dxf(polyline({{0, 0}, {100, 50}, {100, 0}, {0, 50}}, true))),
                      Contains("crosses itself at (50, 25)"));
}

TEST_CASE("a hide is the largest outline, and what is circled on it is a defect") {
    const std::string flaws =
        box(100, 100, 50, 50) + box(980, 0, 50, 50) +
        polyline({{300, 300}, {350, 300}, {350, 350}, {300, 350}, {300, 310}}, false);
    Messages warnings;
    const Hide hide(protocol::importHide(dxf(flaws + box(0, 0, 1000, 800)), {}).scan, warnings);
    CHECK(hide.usableArea() == Approx(800'000 - 2500 - 1000 - 2500));
    const std::string open = polyline({{20, 0}, {1000, 0}, {1000, 800}, {0, 800}, {0, 0}}, false);
    CHECK_THROWS_WITH(protocol::importHide(dxf(flaws + open), {}), Contains("gap of 20 mm"));
}

}  // namespace ark::test
