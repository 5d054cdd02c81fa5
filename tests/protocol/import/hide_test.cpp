#include <catch2/catch.hpp>

#include "tests/protocol/import/files.h"

namespace ark::test {

using Catch::Contains;

namespace {

std::string outline(const std::string& layer) {
    return polyline({{100, 0}, {900, 0}, {1000, 400}, {900, 800}, {100, 800}, {0, 400}}, true,
                    layer);
}

struct Scanned {
    protocol::ImportedHide imported;
    Hide hide;
    std::string said;

    explicit Scanned(const std::string& entities, const protocol::ImportOptions& options = {},
                     const std::string& layers = "")
        : imported(protocol::importHide(dxf(entities, "", "", layers), options)),
          hide(imported.scan, imported.report.warnings) {
        for (const Message& message : imported.report.warnings) {
            const std::string warning = message.text();
            said += warning + "\n";
        }
    }

    double lost() const { return 720'000 - hide.usableArea(); }
};

}  // namespace

TEST_CASE("hide: flaws are kept on any layer, and an unknown one is named") {
    const Scanned known(outline("hide") + box(200, 200, 10, 10, "holes") +
                        box(300, 200, 10, 10, "Tick bites"));
    CHECK(known.lost() == Approx(200));
    CHECK(known.said.empty());
    const std::string unknown = outline("hide") + box(200, 200, 10, 10, "L7");
    CHECK(Scanned(unknown).lost() == Approx(100));
    CHECK_THAT(Scanned(unknown).said, Contains("L7=skip"));
    CHECK(Scanned(unknown, ruled({"L7=skip"})).lost() == Approx(0).margin(1e-6));
}

TEST_CASE("hide: points, scratches and hatches are flaws") {
    const Scanned spots(outline("hide") + "0 POINT|8 defects|10 300|20 300|" +
                        line({400, 300}, {500, 300}, "scars"));
    CHECK(spots.hide.defects().size() == 2);
    CHECK(spots.lost() == Approx(20.7 + 100.8).margin(0.2));
    const std::string stray = outline("0") + "0 POINT|10 300|20 300|";
    CHECK_THROWS_WITH(Scanned(stray), Contains("points") && Contains("--layer @stray=defect"));
    CHECK(Scanned(stray, ruled({"@stray=defect"})).hide.defects().size() == 1);
    CHECK(Scanned(stray, ruled({"@stray=skip"})).hide.defects().empty());
    const std::string square =
        "0 HATCH|8 defects|10 0|20 0|91 1|92 2|72 0|73 1|93 4|10 200|20 200|10 220|20 200|10 "
        "220|20 220|10 200|20 220|97 0|";
    CHECK(Scanned(outline("hide") + square).lost() == Approx(400));
    CHECK(Scanned(outline("hide") + square + box(200, 200, 20, 20, "defects"))
              .hide.defects()
              .size() == 1);
    // The upper half of a circle, once each way round.
    for (const char* edges :
         {"72 1|10 280|20 300|11 320|21 300|72 2|10 300|20 300|40 20|50 0|51 180|73 1|",
          "72 1|10 320|20 300|11 280|21 300|72 2|10 300|20 300|40 20|50 180|51 360|73 0|"}) {
        const Scanned half(outline("hide") + "0 HATCH|8 defects|91 1|92 1|93 2|" + edges);
        CHECK(half.lost() == Approx(200 * std::numbers::pi).epsilon(0.001));
        CHECK(bounds(half.hide.defects().at(0)).low.y == Approx(300));
    }
    CHECK_THROWS_WITH(Scanned(outline("hide") + "0 HATCH|92 2|93 3|10 0|20 0|"),
                      Contains("HATCH lacks group 10"));
}

TEST_CASE(
    "hide: flaws that are switched off are still flaws, and an unknown layer is asked about") {
    for (const char* off : {"0 LAYER|2 scars|62 -1|", "0 LAYER|2 scars|70 1|"}) {
        CHECK(Scanned(outline("hide") + box(200, 200, 10, 10, "scars"), {}, off).lost() ==
              Approx(100));
    }
    const std::string unknown = outline("hide") + box(200, 200, 10, 10, "L7");
    const std::string off = "0 LAYER|2 L7|62 -1|";
    CHECK_THROWS_WITH(Scanned(unknown, {}, off), Contains("--layer L7=defect"));
    CHECK(Scanned(unknown, ruled({"L7=defect"}), off).lost() == Approx(100));
    CHECK(Scanned(unknown, ruled({"L7=skip"}), off).hide.defects().empty());
    const auto hidden = [](const std::string& shape) {
        return protocol::importHide(
                   "<svg width='900mm' viewBox='0 0 900 900'><circle r='400'/>" + shape + "</svg>",
                   {})
            .scan;
    };
    CHECK(hidden("<g id='flaws' display='none'><circle r='9'/></g>").defects.size() == 1);
    CHECK(hidden("<g id='flaws'><circle r='9' visibility='hidden'/></g>").defects.size() == 1);
    CHECK_THROWS_WITH(hidden("<circle r='9' opacity='0'/>"), Contains("may be a flaw"));
}

TEST_CASE("hide: one that is drawn in centimetres without saying so is asked about") {
    CHECK_THROWS_WITH(Scanned("0 CIRCLE|10 0|20 0|40 120|"), Contains("--units cm"));
}

TEST_CASE("hide: zones by name or by rule") {
    const Scanned file(outline("0") + box(200, 200, 50, 50, "zone_6_q2") +
                           box(300, 200, 50, 50, "belly") + box(400, 200, 10, 10, "zone_7_q0"),
                       ruled({"belly=zone:4"}));
    REQUIRE(file.hide.zones().size() == 2);
    CHECK(file.hide.zones()[0].quality == 2);
    CHECK(file.hide.zones()[1].quality == 4);
    CHECK(file.lost() == Approx(100));
}

TEST_CASE("hide: a frame round it is left out, but a sheet is a rectangle") {
    const Scanned framed(box(-50, -50, 1100, 900) + box(960, -50, 90, 80) + outline("0") +
                         box(200, 200, 10, 10));
    CHECK(framed.hide.defects().size() == 1);
    CHECK(framed.lost() == Approx(100));
    CHECK_THAT(framed.said, Contains("@frame=hide"));
    CHECK(Scanned(box(0, 0, 900, 800) + "0 CIRCLE|10 300|20 300|40 20|").hide.defects().size() ==
          1);
}

}  // namespace ark::test
