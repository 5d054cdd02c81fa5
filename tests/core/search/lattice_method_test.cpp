#include "core/search/lattice/lattice_method.h"

#include <catch2/catch.hpp>
#include <set>

#include "core/editing/editing.h"
#include "core/rules/angle_rule.h"
#include "core/search/lattice/lattice_fills.h"
#include "core/search/nest.h"
#include "core/stretch/zoning.h"
#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;

namespace {

PartSpec turning(const std::string& id, const Ring& outline, Copies quantity) {
    PartSpec spec = part(id, outline);
    spec.quantity = quantity;
    spec.rotations.clear();
    return spec;
}

PartSpec wedge(Copies quantity) {
    return turning("wedge", {{0, 0}, {130, 0}, {110, 35}, {60, 40}, {20, 85}}, quantity);
}

/// An oval with a scar and poor leather in its butt, and nine zones.
Hide ovalHide(double angle = 0) {
    const Motion move({{700, 700}, angle});
    HideScan scan{"oval"};
    for (int i = 0; i < 40; ++i) {
        scan.outline.push_back(move(Point{650 * direction(9 * i).x, 500 * direction(9 * i).y}));
    }
    scan.defects = {move(rectangle(-40, -10, 60, 15))};
    scan.zones = {{1, move(rectangle(120, 60, 70, 70))}};
    scan.backbone = {move(Point{-650, 0}), move(Point{650, 0})};
    scan.butt = move(rectangle(-300, -220, 600, 440));
    Messages warnings;
    return withNineZones(makeHide(scan), {}, warnings);
}

NestOptions by(Method method) {
    NestOptions options{method};
    options.iterations = {300};
    return options;
}

std::vector<Placement> run(const Job& job, const NestOptions& options = by(Method::Lattice)) {
    const Layout layout = nest(job, options);
    const std::vector<Violation> violations = verify(job, layout.placements);
    CHECK((violations.empty() ? "" : violations[0].message.text()).empty());
    return layout.placements;
}

}  // namespace

TEST_CASE("every method obeys grain, pole and regions, for mirrored parts too") {
    const Method method = GENERATE(Method::Align, Method::Shuttle, Method::Lattice, Method::Best);
    PartSpec vamp = wedge({20, 20});
    vamp.grain = 25;
    vamp.pole = Point{20, 20};
    PartSpec lining = turning("lining", rectangle(0, 0, 70, 30), {4, 4});
    lining.grain = 70;
    lining.regions = {"belly"};
    lining.priority = 1;
    const Job job{ovalHide(33), makeOrder({vamp, lining}, 2, 2)};
    const std::vector<Placement> placements = run(job, by(method));
    CAPTURE(methodName(method));
    Copies outsideButt;
    for (const Placement& placement : placements) {
        const PartSpec& spec = job.list.parts()[placement.part].spec();
        const Motion move(placement.pose);
        const StretchZone& zone = *zoneAt(job.hide, poleOf(job.list, placement));
        const Point grain = move(direction(*spec.grain)) - move(Point{});
        CHECK(std::abs(dot(grain, direction(zone.direction))) > direction(zone.tolerance).x - 1e-6);
        CHECK((spec.regions.empty() || zone.name == "belly"));
        outsideButt.of(placement.pose.mirrored) += zone.name == "butt" ? 0 : 1;
    }
    CHECK(tally(job.list, placements)[1] == Copies{4, 4});
    CHECK(outsideButt.drawn > 4);
    CHECK(outsideButt.mirrored > 4);
}

TEST_CASE("the butt's variants cover every degree, best first, and any can be chosen") {
    const Job job{ovalHide(), makeOrder({wedge({200, 0})}, 2, 2)};
    NestOptions options = by(Method::Lattice);
    options.lattice.kind = LatticeKind::Double;
    const std::vector<Variant> variants = latticeVariants(job, options);
    std::set<double> angles;
    for (const Variant& variant : variants) {
        angles.insert(variant.lattice.motif[0].angle);
    }
    CHECK(angles.size() == 360);
    CHECK(std::ranges::is_sorted(variants, std::greater{}, &Variant::parts));
    CHECK(variants.front().parts() > variants.back().parts());

    for (const int choice : {1, 300}) {
        options.lattice.variant = choice;
        const Variant& variant = variants.at(choice - 1);
        const std::vector<Placement> placements = run(job, options);
        const auto inButt = [&](const Placement& placement) {
            const Box butt = bounds(job.hide.scan().butt).grown(1e-6);
            return butt.contains(bounds(placedShape(job.list, placement).outline)) &&
                   std::fmod(placement.pose.angle - variant.lattice.motif[0].angle, 180) == 0;
        };
        CHECK(std::ranges::find_if_not(placements, inButt) - placements.begin() == variant.parts());
        CHECK(std::ssize(placements) > 2 * variant.parts());
    }
    options.lattice.variant = 361;
    CHECK_THROWS_WITH(nest(job, options), Catch::Contains("no variant 361"));
}

TEST_CASE("a node on a defect or on poor leather stays empty") {
    HideScan scan{"h", rectangle(0, 0, 500, 300), {rectangle(240, 140, 5, 5)}};
    scan.zones = {{1, rectangle(40, 40, 5, 5)}};
    const Job job{makeHide(scan), makeOrder({part("tile", rectangle(0, 0, 100, 100), 99)})};
    CHECK(latticeVariants(job, by(Method::Lattice)).at(0).parts() == 13);
    CHECK(run(job).size() == 13);
}

TEST_CASE("on a sheet, a lattice tiles what can be tiled") {
    const PartSpec half = turning("half", {{0, 0}, {100, 0}, {0, 60}}, {99, 0});
    const Job job = sheetJob(400, 300, {half});
    CHECK(yieldPercent(job, run(job)) == Approx(100));
}

TEST_CASE("a given lattice is used, unless its copies collide") {
    const Job job = sheetJob(400, 200, {part("tile", rectangle(0, 0, 50, 50), 99)});
    NestOptions options = by(Method::Lattice);
    options.lattice.given = {{{0}}, {{70, 0}, {0, 75}}};
    CHECK(run(job, options).size() == 6 * 3);
    options.lattice.given->basis.a1.x = 49;
    CHECK_THROWS_WITH(nest(job, options), Catch::Contains("not admissible"));
}

TEST_CASE("lattices keep pinned parts, quantities and the knife's reach") {
    const Job job{ovalHide(), makeOrder({wedge({9, 5})}, 2, 2), Box{{0, 0}, {800, 2000}}};
    NestOptions options = by(Method::Lattice);
    options.pinned = {{0, {{500, 550}, 10}, true}};
    const std::vector<Placement> placements = run(job, options);
    CHECK(placements.at(0) == options.pinned[0]);
    CHECK(tally(job.list, placements)[0] == Copies{9, 5});
}

TEST_CASE("lattice fills are legal, repeatable starts that beat the shuttle") {
    PartSpec grained = wedge({100, 100});
    grained.grain = 0;
    const Job job = GENERATE(false, true) ? Job{ovalHide(70), makeOrder({grained}, 2, 2)}
                                          : sheetJob(900, 600, {grained}, 2, 2);
    const auto fills = latticeFills(job, {});
    REQUIRE_FALSE(fills.empty());
    for (const std::vector<Placement>& fill : fills) {
        CHECK(verify(job, fill).empty());
        CHECK(fill.size() <= fills[0].size());
    }
    CHECK(fills[0].size() > run(job, by(Method::Shuttle)).size());
    CHECK(latticeFills(job, {}) == fills);

    const std::vector<Placement> pinned{fills[0][3]};
    const std::vector<Placement> around = latticeFills(job, pinned).at(0);
    CHECK(around[0] == pinned[0]);
    CHECK(verify(job, around).empty());
}

TEST_CASE("a stopped lattice run ends with a legal layout") {
    const Job job{ovalHide(), makeOrder({wedge({50, 50})}, 2, 2)};
    std::stop_source source;
    source.request_stop();
    const Layout layout = nest(job, by(Method::Lattice), {source.get_token()});
    CHECK(verify(job, layout.placements).empty());
    CHECK(layout.unplaced.at(0).reason == UnplacedReason::Stopped);
    CHECK(latticeFills(job, {}, source.get_token()).empty());
}
