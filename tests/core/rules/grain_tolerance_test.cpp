#include <catch2/catch.hpp>

#include "core/rules/angle_rule.h"

namespace ark {

TEST_CASE("a part's own grain tolerance replaces the zone's, unless the zone is free") {
    const Ring square = toRing(Box{{0, 0}, {100, 100}});
    const auto suitsAt = [&](double angle, double ofZone, std::optional<double> ofPart) {
        Messages warnings;
        const Hide hide({.outline = square, .stretch = {StretchZone{0, ofZone, square}}}, warnings);
        const Part part(
            {.id = "vamp", .outline = toContour(square), .grain = 0, .grainTolerance = ofPart},
            warnings);
        return suitsZone(hide, part, false, angle, {50, 50});
    };
    CHECK(suitsAt(12, 15, std::nullopt));
    CHECK_FALSE(suitsAt(12, 15, 10));
    CHECK(suitsAt(25, 15, 30));
    CHECK(suitsAt(60, 90, 10));
}

}  // namespace ark
