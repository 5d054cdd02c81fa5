#include "core/calibration/calibration.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/model/checks.h"
#include "core/model/limits.h"

namespace ark {

namespace {

PlaneMap fitted(const CalibrationMarks& marks, const std::optional<Lens>& lens) {
    marks.checkNumbers();
    std::vector<PointPair> pairs = marks.pairs;
    for (PointPair& pair : pairs) {
        pair.camera = lens ? (*lens)(pair.camera) : pair.camera;
    }
    const std::optional<PlaneMap> map = PlaneMap::fit(pairs, PlaneMap::Kind::Projective);
    if (!map) {
        throw InputError(coded("calibration_degenerate"));
    }
    if (map->folds(pairs)) {
        throw InputError(coded("calibration_folded"));
    }
    return *map;
}

void expectMarksWithin(const std::vector<PointPair>& pairs, Point picture) {
    const Box box = Box{{0, 0}, picture}.grown(1);
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        if (!box.contains(pairs[i].camera)) {
            throw InputError(coded("calibration_mark_off_picture", i, describe(pairs[i].camera),
                                   picture.x, picture.y));
        }
    }
}

}  // namespace

void CalibrationMarks::checkNumbers(std::size_t fewestPairs) const {
    constexpr std::size_t mostPairs = 10'000;
    checkRange(static_cast<double>(pairs.size()), static_cast<double>(fewestPairs), mostPairs,
               coded("calibration_pair_count"));
    checkRange(tolerance, 0.001, 100, coded("calibration_tolerance"));
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        checkPoint(pairs[i].camera, fmt::format("points[{}].camera", i));
        checkPoint(pairs[i].table, fmt::format("points[{}].table", i));
    }
    if (picture) {
        expectMarksWithin(pairs, *picture);
    }
}

Calibration::Calibration(CalibrationMarks marks, const std::optional<Lens>& lens,
                         std::optional<CalibrationProof> proof)
    : marks_(std::move(marks)), lens_(lens), proof_(std::move(proof)), map_(fitted(marks_, lens)) {
    const std::vector<double> misses = residuals();
    const auto worst = std::ranges::max_element(misses);
    const double allowed = lens ? marks_.errorLimit() : marks_.tolerance;
    if (!(*worst <= allowed)) {
        throw InputError(coded("calibration_poor", worst - misses.begin(), *worst, allowed));
    }
}

std::vector<double> Calibration::residuals() const {
    std::vector<double> misses;
    misses.reserve(pairs().size());
    for (const PointPair& pair : pairs()) {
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

void Calibration::expectPicture(const std::optional<Point>& size) const {
    const std::optional<Point>& own = marks_.picture;
    if (own && !size) {
        throw InputError(coded("calibration_picture_unstated", own->x, own->y));
    }
    if (own && size && *own != *size) {
        throw InputError(coded("calibration_picture_differs", size->x, size->y, own->x, own->y));
    }
    if (!own && size) {
        expectMarksWithin(pairs(), *size);
    }
}

Message Calibration::doubtOf(const Ring& outline) const {
    const auto beyond = std::ranges::find_if_not(outline, [&](Point p) { return proves(p); });
    return beyond == outline.end() ? Message()
                                   : coded("calibration_hide_unproven", beyond->x, beyond->y);
}

Message Calibration::doubtOf(const Box& reach) const {
    constexpr int probes = 60;
    constexpr int perThird = probes / 3;
    // The places are gathered by the ninth of the table that they lie in.
    std::array<Box, 9> ninths;
    int count = 0;
    for (int row = 0; row < probes; ++row) {
        for (int column = 0; column < probes; ++column) {
            const Point share = Point{column + 0.5, row + 0.5} / probes;
            const Point place =
                reach.low + Point{share.x * reach.width(), share.y * reach.height()};
            if (!proves(place)) {
                ninths.at(row / perThird * 3 + column / perThird).add(place);
                ++count;
            }
        }
    }
    Messages places;
    for (const Box& ninth : ninths) {
        if (!ninth.empty()) {
            places.emplace_back(
                fmt::format("({:.0f}, {:.0f})", ninth.centre().x, ninth.centre().y));
        }
    }
    return count == 0 ? Message()
                      : coded("calibration_table_unproven", 100.0 * count / (probes * probes),
                              joined(places, ", "));
}

std::optional<Point> Calibration::mapped(Point camera) const {
    const Point straight = lens_ ? (*lens_)(camera) : camera;
    return map_.depth(straight) > 0.01 ? std::optional(map_(straight)) : std::nullopt;
}

Point Calibration::operator()(Point camera) const {
    const std::optional<Point> place = mapped(camera);
    if (!place) {
        throw InputError(coded("calibration_point_outside", describe(camera)));
    }
    return *place;
}

// A lens bends a long edge, which may have been straight in the picture or on the table. Of the two
// readings, the one that leaves less leather is taken.
Ring Calibration::mappedRing(const Ring& ring, bool leatherInside,
                             std::size_t& spareVertices) const {
    constexpr double piecesInRadius = 24;
    constexpr double mostPieces = 100;
    constexpr double leastBow = 0.05;
    Ring corners = ring;
    for (Point& p : corners) {
        p = (*this)(p);
    }
    if (!lens_ || ring.size() < 3) {
        return corners;
    }
    const double side = (signedArea(corners) > 0) == leatherInside ? 1 : -1;
    Ring bent;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const std::size_t next = (i + 1) % ring.size();
        const Point chord = corners[next] - corners[i];
        const auto pieces = static_cast<int>(std::min(
            mostPieces, std::ceil(piecesInRadius * distance(ring[i], ring[next]) / lens_->radius)));
        bent.push_back(corners[i]);
        for (int piece = 1; piece < pieces; ++piece) {
            const Point p = (*this)(ring[i] + (ring[next] - ring[i]) * piece / pieces);
            if (side * cross(chord, p - corners[i]) > leastBow * length(chord)) {
                if (spareVertices-- == 0) {
                    throw InputError(coded("calibration_too_many_bends"));
                }
                bent.push_back(p);
            }
        }
    }
    return bent;
}

HideScan Calibration::operator()(HideScan scan) const {
    std::size_t spareVertices = limits::hideVertices;
    const auto mapFlaw = [&](Ring& ring) { ring = mappedRing(ring, false, spareVertices); };
    const auto mapPoints = [&](Ring& ring) {
        for (Point& p : ring) {
            p = (*this)(p);
        }
    };
    scan.outline = mappedRing(scan.outline, true, spareVertices);
    std::ranges::for_each(scan.defects, mapFlaw);
    std::ranges::for_each(scan.zones, mapFlaw, &QualityZone::outline);
    for (StretchZone& zone : scan.stretch) {
        if (!zone.outline.empty() && std::abs(zone.direction) <= 3600) {
            const Point middle = bounds(zone.outline).centre();
            const Point along =
                (*this)(middle + direction(zone.direction) * (map_.picture().size / 100)) -
                (*this)(middle);
            zone.direction = toDegrees(std::atan2(along.y, along.x));
        }
        mapPoints(zone.outline);
    }
    mapPoints(scan.butt);
    if (scan.backbone) {
        scan.backbone = {(*this)(scan.backbone->from), (*this)(scan.backbone->to)};
    }
    return scan;
}

}  // namespace ark
