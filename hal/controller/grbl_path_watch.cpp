#include "hal/controller/grbl_path_watch.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace ark::hal {
namespace {

using protocol::GrblPosition;
using Axes = std::array<double, 4>;

double innerProduct(const Axes& a, const Axes& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// The squared distance from the origin to the segment between `from` and `from + way`.
double squaredMiss(Axes from, const Axes& way) {
    const double length = innerProduct(way, way);
    const double share = length > 0 ? std::clamp(-innerProduct(from, way) / length, 0.0, 1.0) : 0;
    for (std::size_t axis = 0; axis < from.size(); ++axis) {
        from[axis] += share * way[axis];
    }
    return innerProduct(from, from);
}

}  // namespace

void GrblPathWatch::start(const GrblPosition& at, const GrblPosition& workOffset,
                          const protocol::GrblSetup& setup) {
    // Both ends of a move are rounded to whole steps, and so is each point between them.
    const auto allowed = [&](int stepsSetting, double least) {
        const double steps = setup.setting(stepsSetting).value_or(0);
        return least + (steps > 0 ? 2 / steps : least);
    };
    tolerance_ = {{allowed(100, 0.05), allowed(101, 0.05)}, allowed(102, 0.05), allowed(103, 0.25)};
    path_ = {at};
    offset_ = workOffset;
    doubted_ = false;
}

void GrblPathWatch::extend(const protocol::AxisWords& to) {
    if (!watches() || (!to.xy && !to.z && !to.a)) {
        return;
    }
    GrblPosition next = path_.back();
    const GrblPosition origin = to.relative ? next : offset_;
    next.xy = to.xy ? origin.xy + *to.xy : next.xy;
    next.z = to.z ? origin.z + *to.z : next.z;
    next.a = to.a ? origin.a + *to.a : next.a;
    path_.push_back(next);
}

GrblPathWatch::Place GrblPathWatch::follow(GrblPosition at, bool givesA) {
    const auto scaled = [&](const GrblPosition& way) {
        return Axes{way.xy.x / tolerance_.xy.x, way.xy.y / tolerance_.xy.y, way.z / tolerance_.z,
                    givesA ? way.a / tolerance_.a : 0};
    };
    double nearest = Box::endless;
    for (auto from = path_.begin(); from != path_.end(); ++from) {
        const GrblPosition to = from + 1 == path_.end() ? *from : *(from + 1);
        nearest = std::min(nearest, squaredMiss(scaled(*from - at), scaled(to - *from)));
        if (nearest <= 1) {
            path_.erase(path_.begin(), from);
            doubted_ = false;
            return squaredMiss(scaled(path_.back() - at), {}) <= 1 ? Place::AtEnd : Place::OnPath;
        }
    }
    // An 8-bit Grbl copies its step counts while they change, so a report can be 256 steps out.
    constexpr double tornReport = 128;
    return nearest > tornReport * tornReport || std::exchange(doubted_, true) ? Place::Astray
                                                                              : Place::Doubtful;
}

}  // namespace ark::hal
