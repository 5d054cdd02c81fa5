#include <catch2/catch.hpp>

#include "core/editing/editing.h"
#include "core/search/nest.h"
#include "core/search/unplaced.h"
#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;

namespace {

/// A defect across the middle of a sheet, with 60 mm of leather on each side.
Job scarredSheet(double margin, double defectMargin) {
    return {makeHide({"h", rectangle(0, 0, 130, 100), {rectangle(60, -5, 10, 110)}}),
            makeOrder({part("a", rectangle(0, 0, 40, 20), 20)}, 0, margin)
                .withDefectMargin(defectMargin),
            {}};
}

}  // namespace

TEST_CASE("Every method keeps the margin at defects, be it the wider or the narrower") {
    for (const Method method : {Method::Align, Method::Shuttle, Method::Lattice, Method::Best}) {
        for (const auto& [margin, defectMargin] : {std::pair{2.0, 15.0}, {15.0, 2.0}}) {
            const Job job = scarredSheet(margin, defectMargin);
            NestOptions options;
            options.method = method;
            options.iterations = {100};
            options.step = {1, 1};
            const Layout layout = nest(job, options);
            CHECK(layout.placements.size() >= 4);
            for (const Placement& placement : layout.placements) {
                const Box box = bounds(placedShape(job.list, placement).outline);
                CHECK(std::max(60 - box.high.x, box.low.x - 70) > defectMargin - 0.005);
                CHECK(job.hide.bounds().grown(0.005 - margin).contains(box));
            }
        }
    }
    CHECK(findUnplaced(scarredSheet(2, 19), {}, true).at(0).reason == UnplacedReason::TooLarge);
}

TEST_CASE("An edit is held to the margin at defects, and told which margin it breaks") {
    const auto objection = [](const Job& job, double x) {
        return judge(job, {}, {0, {{x, 40}}}).value_or(Objection{}).reason.text();
    };
    CHECK(objection(scarredSheet(2, 15), 10) == "it is closer than 15 mm to a defect");
    CHECK(objection(scarredSheet(2, 15), 1) == "it is closer than 2 mm to the hide's edge");
    CHECK(objection(scarredSheet(15, 2), 17).empty());
}
