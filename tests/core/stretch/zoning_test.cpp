#include "core/stretch/zoning.h"

#include <catch2/catch.hpp>

#include "core/geometry/boolean.h"
#include "core/rules/angle_rule.h"
#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;

namespace {

/// Tail at the origin, head along +x; the left half, from the head back.
Ring leftSide() {
    return {{2400, 0},  {2380, 300}, {2000, 480}, {1950, 900}, {1700, 920}, {1550, 760},
            {750, 800}, {500, 1050}, {200, 1000}, {150, 600},  {30, 300},   {0, 0}};
}

Ring wholeHide() {
    Ring ring = leftSide();
    for (std::size_t i = ring.size() - 2; i > 0; --i) {
        ring.push_back({ring[i].x, -ring[i].y});
    }
    return ring;
}

HideScan described(const Motion& move) {
    HideScan scan{"cow", move(wholeHide())};
    scan.backbone = {move(Point{0, 0}), move(Point{2400, 0})};
    scan.butt = move(rectangle(400, -500, 1100, 1000));
    return scan;
}

/// The zones cover the leather once.
void checkCover(const Hide& hide, const std::vector<StretchZone>& zones) {
    std::vector<Polygon> shapes;
    double sum = 0;
    for (const StretchZone& zone : zones) {
        shapes.push_back({counterClockwise(zone.outline), {}});
        sum += area(intersection({shapes.back()}, hide.usable()));
    }
    CHECK(sum == Approx(hide.usableArea()).epsilon(1e-6));
    CHECK(area(difference(hide.usable(), shapes)) < 1);
}

double angleBetween(double a, double b, double period) {
    return std::abs(std::remainder(a - b, period));
}

}  // namespace

TEST_CASE("nine zones follow the backbone and the butt at any angle") {
    const double angle = GENERATE(0.0, 37.0, 90.0, 200.0, 315.5);
    const Motion move({{1500, 900}, angle});
    StretchSettings settings;
    settings.of(BodyRegion::Belly) = {10, 20};
    Messages warnings;
    const Hide hide = withNineZones(makeHide(described(move)), settings, warnings);
    CHECK(warnings.empty());
    REQUIRE(hide.stretch().size() == 9);
    checkCover(hide, hide.stretch());
    const std::vector<std::tuple<Point, std::string, double, double>> expected{
        {{410, 490}, "butt", 0, 90},        {{1510, 0}, "shoulder", 90, 15},
        {{390, 0}, "tail", 0, 15},          {{900, 510}, "belly", 10, 20},
        {{900, -510}, "belly", -10, 20},    {{1800, 700}, "foreleg", 45, 15},
        {{1800, -700}, "foreleg", -45, 15}, {{300, 800}, "hindleg", 135, 15},
        {{300, -800}, "hindleg", -135, 15}};
    for (const auto& [at, name, heading, tolerance] : expected) {
        const StretchZone* zone = zoneAt(hide, move(at));
        REQUIRE(zone != nullptr);
        CHECK(zone->name == name);
        CHECK(angleBetween(zone->direction, angle + heading, 180) < 1e-6);
        CHECK(zone->tolerance == tolerance);
    }
}

TEST_CASE("backbone and butt are estimated from the outline at any angle, with a warning") {
    const double angle = GENERATE(0.0, 37.0, 90.0, 200.0, 315.5);
    const Motion move({{-400, 900}, angle});
    Messages warnings;
    const Anatomy anatomy = anatomyOf(makeHide({"cow", move(wholeHide())}), warnings);
    CHECK(anatomy.sides == Sides::Both);
    CHECK(angleBetween(anatomy.frame.angle, angle, 360) <= 1);
    CHECK(distance(anatomy.frame.toTable(anatomy.butt.centre()), move(Point{960, 0})) < 30);
    REQUIRE(warnings.size() == 2);
    CHECK_THAT(warnings[0].text(), Catch::Contains("no backbone is given"));
    CHECK_THAT(warnings[1].text(), Catch::Contains("no butt is given"));
}

TEST_CASE("a side has six zones, with the butt along its cut edge") {
    const double angle = GENERATE(0.0, 100.0, 222.0);
    const bool right = GENERATE(false, true);
    const bool given = GENERATE(false, true);
    const Motion move({{100, 50}, angle, right});
    HideScan scan{"side", move(leftSide())};
    if (given) {
        scan.backbone = {move(Point{0, 0}), move(Point{2400, 0})};
    }
    Messages warnings;
    const Hide hide = withNineZones(makeHide(scan), {}, warnings);
    CAPTURE(angle, right, given);
    REQUIRE(hide.stretch().size() == 6);
    checkCover(hide, hide.stretch());
    CHECK(zoneAt(hide, move(Point{900, 1}))->name == "butt");
    CHECK(zoneAt(hide, move(Point{900, 750}))->name == "belly");
    const StretchZone& leg = *zoneAt(hide, move(Point{1850, 850}));
    CHECK(leg.name == "foreleg");
    CHECK(angleBetween(leg.direction, angle + (right ? 135 : 45), 180) < 0.5);
}

TEST_CASE("zones are generated only where they are missing and matter") {
    PartSpec grained = part("vamp", rectangle(0, 0, 100, 50));
    const Order plain = makeOrder({grained});
    grained.grain = 0;
    const Order order = makeOrder({grained});
    HideScan scan = described(Motion({}));
    Messages warnings;
    const auto zonesFor = [&](const HideScan& hide, const Order& wanted, StretchMode mode) {
        return hideToNestOn(makeHide(hide), wanted, {mode}, warnings).stretch().size();
    };
    CHECK(zonesFor(scan, order, StretchMode::Auto) == 9);
    CHECK(zonesFor(scan, order, StretchMode::Off) == 0);
    CHECK(zonesFor(scan, plain, StretchMode::Auto) == 0);
    CHECK(zonesFor(scan, plain, StretchMode::Always) == 9);
    CHECK(zonesFor({"sheet", rectangle(0, 0, 900, 500)}, order, StretchMode::Auto) == 1);
    scan.stretch = {{30, 5, toRing(bounds(scan.outline)), "flank"}};
    CHECK(zonesFor(scan, order, StretchMode::Always) == 1);
    CHECK(warnings.empty());

    grained.regions = {"butt"};
    zonesFor(scan, makeOrder({grained}), StretchMode::Auto);
    REQUIRE(warnings.size() == 1);
    CHECK_THAT(warnings[0].text(), Catch::Contains(R"("butt", but the hide has only flank)"));
}

TEST_CASE("a wrong backbone, butt or rule is refused by name") {
    HideScan scan = described(Motion({}));
    scan.butt = rectangle(5000, 0, 100, 100);
    CHECK_THROWS_WITH(makeHide(scan), Catch::Contains("butt: it lies off the hide"));
    scan.backbone = {{0, 4000}, {100, 4000}};
    CHECK_THROWS_WITH(makeHide(scan), Catch::Contains("backbone: its line misses"));
    scan.backbone = {{5, 5}, {5, 5}};
    CHECK_THROWS_WITH(makeHide(scan), Catch::Contains("backbone: its ends coincide"));
    StretchSettings settings;
    settings.of(BodyRegion::Tail).tolerance = -1;
    CHECK_THROWS_WITH(checkSettings(settings), Catch::Contains("the tail's tolerance"));
}

TEST_CASE("dragged nodes keep the butt a rectangle and the hide covered") {
    const Motion move({{200, 100}, 25});
    const Hide hide =
        makeHide(GENERATE(false, true) ? described(move) : HideScan{"side", move(leftSide())});
    Messages warnings;
    const Anatomy anatomy = anatomyOf(hide, warnings);
    ZoneGrid grid(anatomy);
    const std::size_t count = grid.zones({}).size();
    Random random(5);
    for (int i = 0; i < 60; ++i) {
        const std::size_t node = random.below(ZoneGrid::nodeCount);
        const Point before = anatomy.frame.toBody(grid.nodes().at(node));
        grid = grid.dragged(node, {random.between(-2000, 4000), random.between(-2000, 3000)});
        const auto nodes = grid.nodes();
        const Point step = anatomy.frame.toBody(nodes.at(node)) - before;
        CAPTURE(i, node);
        if (node >= ZoneGrid::innerNodes) {
            CHECK(std::min(std::abs(step.x), std::abs(step.y)) < 1e-6);
        }
        CHECK(std::abs(dot(nodes[1] - nodes[0], nodes[3] - nodes[0])) < 1e-3);
        CHECK(distance(nodes[0] + nodes[2], nodes[1] + nodes[3]) < 1e-6);
        const Hide zoned = hide.withStretch(grid.zones({}), warnings);
        REQUIRE(zoned.stretch().size() == count);
        checkCover(hide, zoned.stretch());
    }
    CHECK_THROWS_AS(grid.dragged(ZoneGrid::nodeCount, {}), InputError);
}

TEST_CASE("a node goes where it is dragged, as far as it may") {
    Messages warnings;
    const ZoneGrid grid(anatomyOf(makeHide(described(Motion({}))), warnings));
    const auto nodes = grid.dragged(0, {300, -600}).dragged(4, {500, 0}).nodes();
    CHECK(nodes[0] == Point{300, -600});
    CHECK(nodes[1] == Point{1500, -600});
    CHECK(nodes[4] == Point{500, -1100});
}
