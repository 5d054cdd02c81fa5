#include <catch2/catch.hpp>

#include "protocol/dxf/layout_dxf.h"
#include "tests/protocol/import/files.h"
#include "tests/support/shapes.h"

namespace ark::test {

TEST_CASE("a layout written as DXF is imported with the same parts, marks and hide") {
    Random random(7);
    for (int round = 0; round < 20; ++round) {
        std::vector<PartSpec> parts;
        Layout layout;
        for (const char* name : {"союзка", R"(50% \U+0041 ^J)", "toe 👞"}) {
            PartSpec& spec = parts.emplace_back(part(name, randomStar(random, {}, 100, 14)));
            spec.holes = {closedContour(ellipse({}, {random.between(2, 8), 0}, {0, 5}))};
            spec.marks = {{MarkKind::Drill, {{12, 0}}},
                          {MarkKind::Slit, {{-12, -5}, {-12, 5}}},
                          {MarkKind::Line, {{-5, 12}, {0, 14}, {5, 12}}},
                          {MarkKind::Notch, {spec.outline[0].to, spec.outline[0].to * 0.95}}};
            layout.placements.push_back(
                {parts.size() - 1,
                 {{250.0 * parts.size(), 300}, random.between(0, 360), random.chance(0.5)}});
        }
        const Job job{makeHide({"hide",
                                rectangle(0, 0, 1000, 600),
                                {randomStar(random, {80, 80}, 30, 8)},
                                {{2, rectangle(0, 500, 300, 50)}}}),
                      makeOrder(parts)};
        const std::string file = protocol::layoutToDxf(job, layout);

        const Imported read(file);
        REQUIRE(read.parts.size() == parts.size());
        for (std::size_t i = 0; i < parts.size(); ++i) {
            const Polygon placed = placedShape(job.list, layout.placements[i]);
            CHECK(read.parts[i].id == parts[i].id);
            REQUIRE(read.parts[i].outline.size() == placed.outline.size());
            for (std::size_t k = 0; k < placed.outline.size(); ++k) {
                CHECK(distance(read.parts[i].outline[k].to, placed.outline[k]) < 1e-6);
            }
            CHECK(contourArea(read.parts[i].holes.at(0)) == Approx(signedArea(placed.holes[0])));
            for (const Mark& mark : parts[i].marks) {
                CHECK(distance(read.marks(mark.kind, i).at(0).path.back(),
                               Motion(layout.placements[i].pose)(mark.path.back())) < 1e-5);
            }
        }
        const Hide hide = makeHide(protocol::importHide(file, {}).scan);
        CHECK(hide.usableArea() == Approx(job.hide.usableArea()));
        CHECK(hide.zones().at(0).quality == 2);
    }
}

}  // namespace ark::test
