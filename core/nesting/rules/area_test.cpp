#include "core/nesting/rules/area_test.h"

#include "core/geometry/boost_geometry.h"

namespace ark {
namespace {

using Pieces = bg::model::multi_polygon<BoostPolygon>;

Pieces grown(const Pieces& pieces, double by) {
    if (by == 0) {
        return pieces;
    }
    namespace buffer = bg::strategy::buffer;
    constexpr int sides = 720;
    Pieces result;
    bg::buffer(pieces, result, buffer::distance_symmetric<double>(by), buffer::side_straight(),
               buffer::join_round(sides), buffer::end_flat(), buffer::point_circle(sides));
    return result;
}

Pieces common(const Pieces& a, const Polygon& b) {
    Pieces result;
    bg::intersection(a, Pieces{toBoost(b)}, result);
    return result;
}

Pieces without(const Pieces& kept, const Polygon& removed, double clearance) {
    Pieces result;
    bg::difference(kept, grown({toBoost(removed)}, clearance), result);
    return result;
}

}  // namespace

struct AreaTest::Leather {
    Pieces pieces;
};

AreaTest::AreaTest(const Job& job) : free_(std::make_unique<Leather>()), gap_(job.order.gap()) {
    free_->pieces = grown({toBoost({job.hide.outline(), {}})}, -job.order.margin());
    for (const Ring& defect : job.hide.defects()) {
        free_->pieces = without(free_->pieces, {defect, {}}, job.order.margin());
    }
    if (job.reach) {
        free_->pieces = common(free_->pieces, {toRing(*job.reach), {}});
    }
}

AreaTest::~AreaTest() = default;

bool AreaTest::fits(const Polygon& part) const {
    constexpr double rounding = 1e-11;
    return bg::area(common(free_->pieces, part)) >= area(part) * (1 - rounding);
}

void AreaTest::subtract(const Polygon& part) {
    free_->pieces = without(free_->pieces, part, gap_);
}

}  // namespace ark
