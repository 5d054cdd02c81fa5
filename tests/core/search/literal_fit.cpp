#include "tests/core/search/literal_fit.h"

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

}  // namespace

// Free leather is `hide` less each of `taken`. The differences are applied to the part under
// test and not to the hide, since Boost.Geometry 1.81 can lose whole pieces of a polygon that
// touches itself in many places.
struct AreaTest::Leather {
    Pieces hide;
    std::vector<Pieces> taken;
};

AreaTest::AreaTest(const Job& job) : free_(std::make_unique<Leather>()), gap_(job.list.gap()) {
    free_->hide = grown({toBoost({job.hide.outline(), {}})}, -job.list.margin());
    for (const Ring& defect : job.hide.defects()) {
        free_->taken.push_back(grown({toBoost({defect, {}})}, job.list.defectMargin()));
    }
    if (job.reach) {
        Pieces reachable;
        bg::intersection(free_->hide, Pieces{toBoost({toRing(*job.reach), {}})}, reachable);
        free_->hide = reachable;
    }
}

AreaTest::~AreaTest() = default;

bool AreaTest::fits(const Polygon& part) const {
    constexpr double rounding = 1e-11;
    const double whole = area(part) * (1 - rounding);
    Pieces onFreeLeather;
    bg::intersection(free_->hide, Pieces{toBoost(part)}, onFreeLeather);
    for (const Pieces& taken : free_->taken) {
        if (bg::area(onFreeLeather) >= whole) {
            Pieces rest;
            bg::difference(onFreeLeather, taken, rest);
            onFreeLeather = rest;
        }
    }
    return bg::area(onFreeLeather) >= whole;
}

void AreaTest::subtract(const Polygon& part) {
    free_->taken.push_back(grown({toBoost(part)}, gap_));
}

}  // namespace ark
