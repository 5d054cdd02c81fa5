#include "core/stock/recognition.h"

#include <catch2/catch.hpp>

#include "core/geometry/boolean.h"
#include "core/geometry/half_plane.h"
#include "core/stock/signature.h"
#include "tests/core/stock/scans.h"

using namespace ark;
using namespace ark::test;

namespace {

using Numbers = std::vector<std::int64_t>;

struct Shelf {
    std::vector<Hide> hides;
    std::vector<StockEntry> entries;
    int loads = 0;

    explicit Shelf(int cattle = 0) {
        for (int i = 0; i < cattle; ++i) {
            add(cattleHide(i + 1));
        }
    }
    std::int64_t add(const Hide& hide) {
        entries.push_back({std::ssize(hides), hideSignature(hide)});
        hides.push_back(hide);
        return entries.back().number;
    }
    Recognition find(const Hide& scan) {
        return recognise(scan, entries, [&](std::int64_t number) {
            ++loads;
            return hides.at(number);
        });
    }
    void checkCertain(const Hide& scan, std::int64_t number) {
        const Recognition found = find(scan);
        CHECK(found.candidates == Numbers{number});
        CHECK(found.certain);
    }
    void checkAsks(const Hide& scan, const Numbers& numbers) {
        const Recognition found = find(scan);
        CHECK_THAT(found.candidates, Catch::UnorderedEquals(numbers));
        CHECK_FALSE(found.certain);
    }
    void checkUnknown(const Hide& scan) { checkAsks(scan, {}); }
};

Hide sheetWith(const std::vector<Ring>& defects, const std::vector<QualityZone>& zones = {}) {
    return makeHide({"sheet", rectangle(0, 0, 1500, 1000), defects, zones});
}

Hide cutAt(const Hide& hide, double x) {
    HideScan scan = hide.scan();
    scan.outline = piecesWithin({scan.outline, {}}, {{1, 0}, x}).at(0).shape.outline;
    std::erase_if(scan.defects, [&](const Ring& defect) { return bounds(defect).low.x < x; });
    scan.zones.clear();
    return makeHide(scan);
}

}  // namespace

TEST_CASE("a hide is found at any angle, stretched and noisy, and few hides are read") {
    Shelf shelf(30);
    for (int number = 0; number < 12; ++number) {
        tools::RescanNoise noise;
        noise.longestEdge = number % 2 == 0 ? 8 : 1000;
        noise.defectsMissed = number % 3;
        noise.defectsAdded = number % 4;
        INFO(number);
        shelf.checkCertain(laidAgain(shelf.hides[number], number, noise), number);
    }
    CHECK(shelf.loads < 24);
}

TEST_CASE("a hide that is not in stock is unknown, and so is a larger copy of one that is") {
    Shelf shelf(20);
    for (int seed = 100; seed < 105; ++seed) {
        shelf.checkUnknown(cattleHide(seed));
    }
    shelf.checkUnknown(makeHide(tools::generateHide({1, 2400 * 1.03, 2000 / 1.03})));
    Shelf().checkUnknown(cattleHide(1));
}

TEST_CASE("twins in outline are told apart by their defects") {
    const Hide hide = cattleHide(1);
    HideScan other = hide.scan();
    other.defects = cattleHide(2).defects();
    const Hide twin = makeHide(other);
    Shelf shelf;
    shelf.add(twin);
    shelf.checkUnknown(laidAgain(hide, 1));
    shelf.checkCertain(laidAgain(hide, 1), shelf.add(hide));
    shelf.checkCertain(laidAgain(twin, 2), 0);
}

TEST_CASE("the operator is asked if the defects agree in part, or two hides are the same") {
    Shelf shelf(3);
    tools::RescanNoise noise;
    noise.defectsMissed = GENERATE(12, 100);
    shelf.checkAsks(laidAgain(shelf.hides[1], 1, noise), {1});
    const std::int64_t again = shelf.add(laidAgain(shelf.hides[2], 2, {0, 0, 0}));
    shelf.checkAsks(laidAgain(shelf.hides[2], 3), {2, again});
}

TEST_CASE("a hide with the other side up is never certain") {
    Shelf shelf(3);
    tools::RescanNoise noise;
    noise.flipped = true;
    const Hide flipped = laidAgain(shelf.hides[1], 1, noise);
    shelf.checkAsks(flipped, {1});
    shelf.add(flipped);
    shelf.checkCertain(laidAgain(shelf.hides[1], 2), 1);
}

TEST_CASE("identical sheets are all offered, and one is read") {
    Shelf shelf;
    Numbers all{shelf.add(sheetWith({}))};
    shelf.checkAsks(laidAgain(shelf.hides[0], 1), all);
    while (all.size() < 40) {
        all.push_back(shelf.add(sheetWith({})));
    }
    shelf.loads = 0;
    shelf.checkAsks(laidAgain(shelf.hides[0], 2), all);
    CHECK(shelf.loads == 1);
}

TEST_CASE("sheets of one size are told apart by a defect") {
    Shelf shelf;
    for (int i = 0; i < 15; ++i) {
        shelf.add(sheetWith({rectangle(50 + 45 * i, 200, 10, 10)}));
    }
    shelf.checkCertain(laidAgain(shelf.hides[12], GENERATE(1, 2, 3)), 12);
    shelf.checkUnknown(sheetWith({rectangle(300, 400, 10, 10)}));
    CHECK_FALSE(shelf.find(sheetWith({})).certain);
}

TEST_CASE("a symmetric hide whose zones are needed is certain only if a defect shows how it lies") {
    const std::vector<QualityZone> zones{{1, rectangle(100, 100, 200, 200)}};
    Shelf plain;
    plain.add(sheetWith({}, zones));
    plain.checkCertain(laidAgain(plain.hides[0], 1), 0);
    plain.checkAsks(withoutZones(laidAgain(plain.hides[0], 1)), {0});
    plain.checkAsks(sheetWith({}, {{1, rectangle(600, 400, 200, 200)}}), {0});
    Shelf marked;
    marked.add(sheetWith({rectangle(900, 200, 10, 10)}, zones));
    marked.checkCertain(withoutZones(laidAgain(marked.hides[0], 1)), 0);
}

TEST_CASE("a remnant is found, and is not taken for its hide or for another cut of it") {
    Shelf shelf(3);
    const Hide remnant = cutAt(shelf.hides[0], 1400);
    shelf.add(cutAt(shelf.hides[0], 1300));
    CHECK_FALSE(shelf.find(laidAgain(remnant, 1)).certain);
    shelf.checkCertain(laidAgain(remnant, 1), shelf.add(remnant));
}

TEST_CASE("a hide with a folded tip is offered, and no other is") {
    Shelf shelf(12);
    for (int number = 0; number < 6; ++number) {
        INFO(number);
        const Hide& hide = shelf.hides[number];
        const Point way = direction(60.0 * number + 40);
        const Point tip =
            std::ranges::max(hide.outline(), {}, [&](Point p) { return dot(p, way); });
        HideScan scan = hide.scan();
        scan.outline =
            piecesWithin({scan.outline, {}}, {-way, 150 - dot(tip, way)}).at(0).shape.outline;
        shelf.checkAsks(laidAgain(makeHide(scan), number), {number});
    }
}

TEST_CASE("a remnant is offered whether its holes have grown or do not show") {
    Shelf shelf(3);
    const Hide hide = cattleHide(9);
    const int columns = GENERATE(3, 30);
    const auto holed = [&](double grown) {
        std::vector<Ring> holes;
        for (int column = 0; column < columns; ++column) {
            for (int row = 0; row < 10; ++row) {
                holes.push_back(rectangle(600 + column * 42 - grown, 700 + row * 62 - grown,
                                          40 + 2 * grown, 60 + 2 * grown));
            }
        }
        HideScan scan = hide.scan();
        for (const Polygon& hole : unionOf(toPolygons(holes))) {
            scan.defects.push_back(hole.outline);
        }
        return makeHide(scan);
    };
    const Numbers remnant{shelf.add(holed(0))};
    CHECK(shelf.find(laidAgain(holed(3), 1)).candidates == remnant);
    CHECK(shelf.find(laidAgain(hide, 2)).candidates == remnant);
}

TEST_CASE("a hide has a twin in stock, and a flawless sheet has none") {
    Shelf shelf(3);
    shelf.add(sheetWith({}));
    const Hide marked = sheetWith({rectangle(900, 200, 10, 10)});
    const std::int64_t markedNumber = shelf.add(marked);
    const auto twinOf = [&](const Hide& scan) {
        return findTwin(scan, shelf.entries, [&](std::int64_t n) { return shelf.hides.at(n); });
    };
    CHECK(twinOf(laidAgain(shelf.hides[1], 1)) == 1);
    CHECK(twinOf(laidAgain(marked, 1)) == markedNumber);
    CHECK_FALSE(twinOf(cattleHide(7)));
    CHECK_FALSE(twinOf(sheetWith({})));
    CHECK_FALSE(twinOf(sheetWith({rectangle(300, 400, 10, 10)})));
}

TEST_CASE("a signature is small whatever the scan, and its bytes do not change") {
    CHECK(hideSignature(makeHide(tools::generateHide({1, 2400, 2000, 8000, 300}))).size() <= 1400);
    // The version, an area of 1,500,000, a radius of 901 and one defect.
    CHECK(hideSignature(sheetWith({rectangle(10, 10, 5, 5)})).substr(0, 9) ==
          std::string("\x01\x60\xe3\x16\x00\x85\x03\x01\x00", 9));
}

TEST_CASE("a hide with a damaged signature is still found") {
    Shelf shelf(4);
    shelf.entries[0].signature.clear();
    shelf.entries[1].signature.resize(1150);
    shelf.entries[2].signature[2] ^= 0x40;
    shelf.entries[3].signature.assign(1200, '\xff');
    for (int number = 0; number < 4; ++number) {
        shelf.checkCertain(laidAgain(shelf.hides[number], 1), number);
    }
}

TEST_CASE("a likely hide that cannot be read is offered, but is not certain") {
    Shelf shelf(3);
    shelf.entries[0].signature = "damaged";
    const Recognition found = recognise(shelf.hides[2], shelf.entries,
                                        [](std::int64_t) -> Hide { throw InputError("damaged"); });
    CHECK(found.candidates == Numbers{2});
    CHECK_FALSE(found.certain);
}
