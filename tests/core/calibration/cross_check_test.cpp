#include "core/calibration/cross_check.h"

#include <catch2/catch.hpp>

#include "core/geometry/random.h"

namespace ark {
namespace {

/// A camera whose y points down; with `tilt` 0 it looks straight at the table.
std::vector<PointPair> photographed(const std::vector<Point>& places, double tilt, double error,
                                    Random& random) {
    std::vector<PointPair> pairs;
    for (const Point p : places) {
        const Point pixel = Point{1.3 * p.x + 0.1 * p.y + 90, 2900 - 1.2 * p.y + 0.05 * p.x} /
                            (1 + tilt * (4e-5 * p.x + 9e-5 * p.y));
        pairs.push_back(
            {pixel, p + Point{random.between(-error, error), random.between(-error, error)}});
    }
    return pairs;
}

std::vector<Point> cornersAnd(std::vector<Point> more) {
    more.insert(more.begin(), {{100, 100}, {2900, 100}, {2900, 2100}, {100, 2100}});
    return more;
}

std::vector<Point> cornersAndSides() {
    return cornersAnd({{1500, 100}, {2900, 1100}, {1500, 2100}, {100, 1100}});
}

/// Spread, nearly in line but for one or two, bunched but for those, or corners and a near-centre.
std::vector<Point> awkwardPlaces(Random& random) {
    const std::size_t kind = random.below(4);
    const auto anywhere = [&] { return Point{random.between(0, 3000), random.between(0, 2200)}; };
    const auto near = [&](Point p, double by) {
        return p + Point{random.between(-by, by), random.between(-by, by)};
    };
    if (kind == 3) {
        return cornersAnd({near({1500, 1100}, 30)});
    }
    const Point from = anywhere();
    const Point to = anywhere();
    const std::size_t apart = 1 + random.below(3);
    std::vector<Point> places(5 + random.below(6));
    for (std::size_t i = 0; i < places.size(); ++i) {
        places[i] = kind == 0 || i < apart ? anywhere()
                    : kind == 1            ? near(from + (to - from) * random.unit(), 15)
                                           : near(from, 60);
    }
    return places;
}

/// Empty if they are accepted.
std::string refusalOf(const std::vector<PointPair>& pairs) {
    try {
        crossChecked(pairs, 1);
    } catch (const InputError& error) {
        return error.what();
    }
    return "";
}

/// One number, or both of a point, by 8 to 2,000 mm.
void mistype(PointPair& pair, Random& random) {
    const double size = 8 * std::pow(250, random.unit());
    const double angle = random.chance(0.5) ? 90.0 * random.below(4) : random.between(0, 360);
    if (random.chance(0.5)) {
        pair.table = pair.table + direction(angle) * size;
    } else {
        pair.camera = pair.camera + direction(angle) * (1.4 * size);
    }
}

TEST_CASE("one mistyped mark is refused, wherever the marks lie") {
    Random random(11);
    int acceptedIfRight = 0;
    for (int run = 0; run < 3000; ++run) {
        const std::vector<Point> places = awkwardPlaces(random);
        const double tilt = random.chance(0.3) ? 0 : random.unit();
        const double error = random.chance(0.3) ? 0 : 0.3;
        std::vector<PointPair> pairs = photographed(places, tilt, error, random);
        acceptedIfRight += isCrossChecked(pairs, 1) ? 1 : 0;
        mistype(pairs[random.below(pairs.size())], random);
        CAPTURE(run);
        CHECK(!refusalOf(pairs).empty());
    }
    CHECK(acceptedIfRight > 600);
}

TEST_CASE("eight marks round the table are accepted, and a mistyped one is named") {
    Random random(12);
    for (int run = 0; run < 500; ++run) {
        const double tilt = random.unit();
        std::vector<PointPair> pairs = photographed(cornersAndSides(), tilt, 0.4, random);
        CAPTURE(run);
        CHECK(refusalOf(pairs).empty());
        const std::size_t wrong = random.below(pairs.size());
        mistype(pairs[wrong], random);
        CHECK_THAT(refusalOf(pairs),
                   Catch::Contains("marks put points[" + std::to_string(wrong) + "]"));
    }
}

TEST_CASE("a mark in the middle does not check a corner that slips along its diagonal") {
    Random random(13);
    std::vector<PointPair> pairs = photographed(cornersAnd({{1500, 1100}}), 0, 0, random);
    CHECK(refusalOf(pairs).empty());
    pairs[2].table = {2760, 2000};
    CHECK(std::ranges::max(Calibration({pairs, 1}).residuals()) < 1e-6);
    CHECK_THAT(refusalOf(pairs), Catch::Contains("points[2]"));
}

TEST_CASE("four marks are too few, also with one of them given twice") {
    Random random(14);
    CHECK_THAT(refusalOf(photographed(cornersAnd({}), 0, 0, random)), Catch::Contains("too few"));
    CHECK_THAT(refusalOf(photographed(cornersAnd({{100, 100}}), 1, 0, random)),
               Catch::Contains("do not confirm points[1], points[2], points[3]"));
}

}  // namespace
}  // namespace ark
