#include <catch2/catch.hpp>

#include "core/calibration/cross_check.h"
#include "protocol/json/calibration_json.h"
#include "protocol/json/hide_json.h"
#include "protocol/json/layout_json.h"
#include "protocol/json/order_json.h"
#include "protocol/json/own_members.h"
#include "protocol/lattice/lattice_json.h"

namespace ark::protocol {
namespace {

// Each of these has every member of its format.
constexpr std::string_view fullHide = R"({"format": "ark-hide/1", "id": "cow",
    "outline": [[0,0],[900,0],[0,900]], "defects": [[[10,10],[20,10],[10,20]]],
    "zones": [{"quality": 2, "outline": [[5,5],[50,5],[5,50]]}],
    "stretch": [{"direction": 1, "tolerance": 15, "name": "butt", "outline": [[5,5],[50,5],[5,50]]}],
    "backbone": [[0,9],[500,9]], "butt": [[5,5],[50,5],[50,50],[5,50]], "half": false,
    "colour": "black", "price": 50, "stock": true})";
constexpr std::string_view fullOrder = R"({"format": "ark-order/1", "id": "derby", "gap": 2,
    "margin": 1, "defect_margin": 3, "lot": "A", "colour": "black",
    "kits": [{"id": "pair", "parts": [{"part": "vamp", "quantity": 1, "mirrored_quantity": 1}]}],
    "parts": [{"id": "vamp", "quantity": 3, "mirrored_quantity": 2, "rotations": [0, 180],
      "grain": 10, "pole": [20,20], "min_quality": 2, "priority": 3, "regions": ["butt"],
      "whole_in_regions": true, "holes": [[[10,10],[20,10],[10,20]]],
      "outline": [[0,0], [90,0], {"to": [0,90], "apex": [90,90], "f": 0.5}],
      "marks": [{"kind": "drill", "path": [[30,30]]}, {"kind": "punch", "path": [[9,30]], "diameter": 2}],
      "label": {"text": "7", "at": [45,45], "height": 4, "angle": 0},
      "zones": [{"min_quality": 4, "outline": [[5,5],[50,5],[5,50]]}]}]})";
constexpr std::string_view fullLayout = R"({"format": "ark-layout/1", "hide": "cow",
    "order": "derby", "method": "best", "seed": 1, "iterations": [5], "threads": 1, "prices": [1],
    "gap": 2, "margin": 1, "defect_margin": 3, "yield": 4.5, "kits": 0, "copy": 1, "number": 1,
    "placements": [{"part": "vamp", "x": 1, "y": 2, "angle": 0, "mirrored": false, "pinned": true}],
    "unplaced": [{"part": "vamp", "quantity": 2, "mirrored_quantity": 2, "reason": "no_room"}],
    "stretch": [{"direction": 1, "tolerance": 15, "outline": [[5,5],[50,5],[5,50]]}],
    "remnant": {"area": 9, "outline": [[5,5],[50,5],[5,50]], "defects": [[[6,6],[7,6],[6,7]]]},
    "roll": {"width": 5, "length": 9}})";
constexpr std::string_view fullLattice = R"({"format": "ark-lattice/1", "kind": "single",
    "density": 0.5, "gap": 2, "a1": [100,0], "a2": [0,100], "g": [0,0], "variant": 1,
    "origin": [0,0], "counts": [4], "area": 9, "yield": 5,
    "members": [{"part": "vamp", "angle": 0, "mirrored": false, "x": 0, "y": 0}]})";
constexpr std::string_view fullCalibration = R"({"format": "ark-calibration/1", "tolerance": 1,
    "picture": [900,700], "date": "2026-05-04", "held_out": 0, "proven": [[0,0], [900,0], [0,700]],
    "machine": {"work_offset": [0,0], "steps": [40,40], "scale": [1,1], "skew": 0},
    "lens": {"centre": [450,350], "radius": 500, "radial": [0,0,0], "tangential": [0,0]},
    "residual": 0, "mirrors": false, "points": [{"camera": [0,0], "table": [0,0], "residual": 0},
    {"camera": [900,0], "table": [900,0]}, {"camera": [900,700], "table": [900,700]},
    {"camera": [0,700], "table": [0,700]}, {"camera": [400,200], "table": [400,200]}]})";

/// Why it is refused; empty if it is read.
std::string objection(std::string_view format, const json::value& tree) {
    Messages warnings;
    const Order derby = parseOrder(fullOrder, warnings);
    const Field root(tree);
    try {
        if (format == fullHide) {
            readHideScan(root);
        } else if (format == fullOrder) {
            readOrderSpec(root);
        } else if (format == fullLayout) {
            readLayout(root, derby);
        } else if (format == fullLattice) {
            readLattice(root, derby, warnings);
        } else {
            crossChecked(readCalibrationMarks(root).pairs, 1);
        }
    } catch (const InputError& error) {
        return error.what();
    }
    return "";
}

/// The JSON pointer of every value within this one.
void listPlaces(const json::value& value, const std::string& at, std::vector<std::string>& places) {
    places.push_back(at);
    if (value.is_object()) {
        for (const auto& member : value.get_object()) {
            listPlaces(member.value(), at + "/" + std::string(member.key()), places);
        }
    } else if (value.is_array()) {
        for (std::size_t i = 0; i < value.get_array().size(); ++i) {
            listPlaces(value.get_array()[i], at + "/" + std::to_string(i), places);
        }
    }
}

TEST_CASE("at every depth of every format, nothing is ignored but the user's own members") {
    const std::string_view format =
        GENERATE(values({fullHide, fullOrder, fullLayout, fullLattice, fullCalibration}));
    const json::value whole = parseJson(format);
    REQUIRE(objection(format, whole).empty());
    std::vector<std::string> places;
    listPlaces(whole, "", places);
    for (const std::string& place : places) {
        CAPTURE(whole.at("format"), place);
        const auto with = [&](const json::value& other) {
            json::value changed = whole;
            changed.at_pointer(place) = other;
            return objection(format, changed);
        };
        const json::value& right = whole.at_pointer(place);
        CHECK(!with(nullptr).empty());
        CHECK(!with(right.is_bool() ? json::value("true") : json::value(true)).empty());
        if (right.is_number()) {
            CHECK(!with(json::string(toJsonLine(right))).empty());
        }
        if (right.is_object()) {
            json::object more = right.get_object();
            more["x-note"] = nullptr;
            CHECK(with(more).empty());
            more["supplier"] = 1;
            CHECK_THAT(with(more), Catch::Contains("unknown key \"supplier\""));
        }
    }
}

TEST_CASE("an unknown member is refused with its place and the likely name") {
    const auto [format, place, key,
                words] = GENERATE(table<std::string_view, std::string, std::string, std::string>({
        {fullHide, "", "holes", R"(did you mean "defects")"},
        {fullHide, "", "Flaws", R"(did you mean "defects")"},
        {fullHide, "", "quality_zones", R"(did you mean "zones")"},
        {fullHide, "", "prise", R"(did you mean "price")"},
        {fullHide, "", "color", "give it once"},
        {fullOrder, "", "spacing", R"(did you mean "gap")"},
        {fullOrder, "/parts/0", "qty", R"(parts[0]: unknown key "qty"; did you mean "quantity")"},
        {fullOrder, "/parts/0", "cutouts", R"(did you mean "holes")"},
        {fullOrder, "/parts/0", "mate_witin", R"(did you mean "mate_within")"},
        {fullOrder, "/kits/0", "same_hides", R"(did you mean "same_hide")"},
        {fullLayout, "/placements/0", "size", R"(placements[0]: unknown key "size")"},
    }));
    json::value changed = parseJson(format);
    changed.at_pointer(place).as_object()[key] = 1;
    CHECK_THAT(objection(format, changed), Catch::Contains(words));
}

TEST_CASE("a hide that was written from the stock without a price opens") {
    CHECK(objection(fullHide, parseJson(R"({"format": "ark-hide/1", "id": "a", "defects": [],
        "outline": [[0,0],[9,0],[0,9]], "zones": [], "lot": "", "colour": "", "price": null})"))
              .empty());
}

TEST_CASE("a stored calibration of four marks opens, though a new one is refused") {
    json::value four = parseJson(fullCalibration);
    four.at("points").as_array().pop_back();
    CHECK(distance(readStoredCalibration(Field(four))(Point{5, 6}), {5, 6}) < 1e-9);
    CHECK_THAT(objection(fullCalibration, four), Catch::Contains("4 marks are too few"));
}

TEST_CASE("the user's own members follow their records into a new file") {
    json::value written = parseJson(R"({"parts": [{"id": "b", "marks": [{}]}, {"id": "c"}]})");
    keepOwnMembers(parseJson(R"({"x-a": null, "parts": [{"id": "a", "x-b": 1},
        {"id": "b", "x-b": 2, "marks": [{"x-c": [3]}]}]})"),
                   written);
    CHECK(toJsonLine(written) ==
          R"({"parts":[{"id":"b","marks":[{"x-c":[3]}],"x-b":2},{"id":"c"}],"x-a":null})");
}

}  // namespace
}  // namespace ark::protocol
