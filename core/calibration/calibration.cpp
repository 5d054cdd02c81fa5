#include "core/calibration/calibration.h"

#include <fmt/core.h>

#include "core/model/checks.h"

namespace ark {
namespace {

PlaneMap fitted(const std::vector<PointPair>& pairs, double tolerance) {
    Calibration::checkNumbers(pairs, tolerance);
    const std::optional<PlaneMap> map = PlaneMap::fit(pairs, PlaneMap::Kind::Projective);
    if (!map) {
        throw InputError(coded("calibration_degenerate"));
    }
    return *map;
}

}  // namespace

void Calibration::checkNumbers(const std::vector<PointPair>& pairs, double tolerance) {
    constexpr std::size_t mostPairs = 10'000;
    checkRange(static_cast<double>(pairs.size()), 4, mostPairs, coded("calibration_pair_count"));
    checkRange(tolerance, 0.001, 100, coded("calibration_tolerance"));
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        checkPoint(pairs[i].camera, fmt::format("points[{}].camera", i));
        checkPoint(pairs[i].table, fmt::format("points[{}].table", i));
    }
}

Calibration::Calibration(std::vector<PointPair> pairs, double tolerance)
    : pairs_(std::move(pairs)), tolerance_(tolerance), map_(fitted(pairs_, tolerance)) {
    if (map_.folds(pairs_)) {
        throw InputError(coded("calibration_folded"));
    }
    const std::vector<double> misses = residuals();
    const auto worst = std::ranges::max_element(misses);
    if (*worst > tolerance) {
        throw InputError(coded("calibration_poor", worst - misses.begin(), *worst, tolerance));
    }
}

std::vector<double> Calibration::residuals() const {
    std::vector<double> misses;
    for (const PointPair& pair : pairs_) {
        misses.push_back(distance((*this)(pair.camera), pair.table));
    }
    return misses;
}

bool Calibration::mirrors() const {
    const Point middle = (*this)(map_.picture().centre);
    const double step = map_.picture().size / 100;
    return cross((*this)(map_.picture().centre + Point{step, 0}) - middle,
                 (*this)(map_.picture().centre + Point{0, step}) - middle) < 0;
}

Point Calibration::operator()(Point camera) const {
    if (!(map_.depth(camera) > 0.01)) {
        throw InputError(coded("calibration_point_outside", describe(camera)));
    }
    return map_(camera);
}

HideScan Calibration::operator()(HideScan scan) const {
    const auto mapRing = [&](Ring& ring) {
        for (Point& p : ring) {
            p = (*this)(p);
        }
    };
    mapRing(scan.outline);
    std::ranges::for_each(scan.defects, mapRing);
    std::ranges::for_each(scan.zones, mapRing, &QualityZone::outline);
    for (StretchZone& zone : scan.stretch) {
        if (!zone.outline.empty() && std::abs(zone.direction) <= 3600) {
            const Point middle = bounds(zone.outline).centre();
            const Point along =
                (*this)(middle + direction(zone.direction) * (map_.picture().size / 100)) -
                (*this)(middle);
            zone.direction = toDegrees(std::atan2(along.y, along.x));
        }
        mapRing(zone.outline);
    }
    mapRing(scan.butt);
    if (scan.backbone) {
        scan.backbone = {(*this)(scan.backbone->from), (*this)(scan.backbone->to)};
    }
    return scan;
}

}  // namespace ark
