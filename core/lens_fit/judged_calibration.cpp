#include "core/lens_fit/judged_calibration.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/calibration/cross_check.h"
#include "core/lens_fit/camera_fit.h"
#include "core/lens_fit/proven_area.h"
#include "core/model/checks.h"

namespace ark {

namespace {

using MarkPairs = std::vector<PointPair>;

constexpr std::size_t fewestForLens = 9;
/// Chance puts a place this many standard deviations out once in 3,000 times.
constexpr double sureDeviations = 4;
/// Wide enough for anything short of a fisheye.
constexpr LensSpread anyLens{0.15, {0.3, 0.1, 0.03}, 0.003};
constexpr LensSpread plainBarrel{.radial = {0.3, LensSpread::fixed, LensSpread::fixed}};

/// What the tolerance says of the marks' standard deviation.
double statedNoise(const CalibrationMarks& marks) {
    return marks.tolerance / 3;
}

Box boxOf(const MarkPairs& pairs, Point PointPair::*side) {
    Box box;
    for (const PointPair& pair : pairs) {
        box.add(pair.*side);
    }
    return box;
}

Lens perfectLensAt(Point centre, const MarkPairs& pairs) {
    Lens lens{centre, 0};
    for (const PointPair& pair : pairs) {
        lens.radius = std::max(lens.radius, distance(pair.camera, centre));
    }
    return lens;
}

template <class Map>
double squaredMisses(const Map& map, const MarkPairs& pairs) {
    double sum = 0;
    for (const PointPair& pair : pairs) {
        sum += std::pow(distance(map(pair.camera), pair.table), 2);
    }
    return sum;
}

/// Whether a lens about this point would leave the marks fitting nearly as well as they do.
bool hidesLens(MarkPairs pairs, Point centre, double noise) {
    Lens lens = perfectLensAt(centre, pairs);
    lens.radial[0] = 0.02;
    for (PointPair& pair : pairs) {
        pair.camera = lens(pair.camera);
    }
    const std::optional<PlaneMap> map = PlaneMap::fit(pairs, PlaneMap::Kind::Projective);
    return !map || std::sqrt(squaredMisses(*map, pairs)) < 10 * noise;
}

/// Where the middle of a lens that the marks do not show could be.
std::vector<Point> hiddenCentres(const CalibrationMarks& marks, double noise) {
    const Box box = boxOf(marks.pairs, &PointPair::camera);
    std::vector<Point> centres;
    for (const double x : {-0.2, 0.0, 0.2}) {
        for (const double y : {-0.2, 0.0, 0.2}) {
            centres.push_back(box.centre() + Point{x * box.width(), y * box.height()});
        }
    }
    if (marks.picture) {
        centres.push_back(*marks.picture / 2);
    }
    // A lens moves four corners much as a tilt does, and a mark right under it not at all.
    for (const PointPair& pair : marks.pairs) {
        if (marks.pairs.size() < fewestForLens && hidesLens(marks.pairs, pair.camera, noise)) {
            centres.push_back(pair.camera);
        }
    }
    return centres;
}

double heldOutWithoutLens(const MarkPairs& pairs) {
    double least = Box::endless;
    for (const PlaneMap::Kind kind : {PlaneMap::Kind::Projective, PlaneMap::Kind::Affine}) {
        if (const std::optional<PlaneMap> map = PlaneMap::fit(pairs, kind)) {
            double sum = 0;
            for (const PointPair& pair : pairs) {
                sum += map->check(pair).miss;
            }
            least = std::min(least, sum / static_cast<double>(pairs.size()));
        }
    }
    return least;
}

/// Its doubt is the worst that a lens could do without showing in the marks.
Calibration withoutLens(const CalibrationMarks& marks) {
    constexpr double farthest = 100;
    const Calibration plain = crossChecked(marks.pairs, marks.tolerance);
    // Marks that agree far better than chance allows were not measured, but computed. Below the
    // least noise, the fit would take its own rounding for evidence.
    const Box marked = boxOf(marks.pairs, &PointPair::table);
    const double leastNoise = 1e-8 * distance(marked.low, marked.high);
    const double noise = std::max(
        leastNoise, std::min(10 * std::ranges::max(plain.residuals()), statedNoise(marks)));
    std::vector<CameraFit> rivals;
    for (const Point centre : hiddenCentres(marks, noise)) {
        rivals.push_back(
            CameraFit::of(marks.pairs, perfectLensAt(centre, marks.pairs), plainBarrel, noise)
                .value());
    }
    const auto doubt = [&](Point camera) {
        double worst = 0;
        for (const CameraFit& rival : rivals) {
            worst = std::max(worst, distance(rival(camera), plain(camera)) +
                                        sureDeviations * rival.deviation(camera));
        }
        return worst;
    };
    return Calibration(
        marks, std::nullopt,
        CalibrationProof{heldOutWithoutLens(marks.pairs), provenArea(plain, doubt, farthest)});
}

/// The fit of a whole lens, and the marks' standard deviation as its misses show it.
struct LensFit {
    CameraFit fit;
    double noise = 0;
};

std::optional<LensFit> fitLens(const CalibrationMarks& marks, const MarkPairs& pairs) {
    // The centre and the tangential terms do nearly the same, and count as two.
    constexpr double freeTerms = 13;
    // A few misses can be small by luck, so the tolerance weighs as much as so many more.
    constexpr double statedWeight = 4;
    const Point centre =
        marks.picture ? *marks.picture / 2 : boxOf(marks.pairs, &PointPair::camera).centre();
    const std::optional<CameraFit> fit =
        CameraFit::of(pairs, perfectLensAt(centre, marks.pairs), anyLens, statedNoise(marks));
    if (!fit) {
        return std::nullopt;
    }
    const double spare = 2 * static_cast<double>(pairs.size()) - freeTerms + statedWeight;
    return LensFit{*fit, std::sqrt((squaredMisses(*fit, pairs) +
                                    statedWeight * std::pow(statedNoise(marks), 2)) /
                                   spare)};
}

/// The fit has assumed the stated noise, and is out in proportion if the marks are worse.
double doubtByChance(const CalibrationMarks& marks, const LensFit& lens, Point camera) {
    return sureDeviations * lens.fit.deviation(camera) *
           std::max(1.0, lens.noise / statedNoise(marks));
}

/// What a fit that was not given a mark says of it.
struct HeldOutMark {
    Point expected;
    double miss = Box::endless;
    double doubt = Box::endless;
    /// Of the marks that it was given.
    double noise = Box::endless;
};

/// Each mark is left out alone, or of very many, together with others that are far apart.
std::vector<HeldOutMark> holdOutInTurn(const CalibrationMarks& marks) {
    constexpr std::size_t mostMarksFitted = 20'000;
    constexpr std::size_t fewestTurns = 5;
    const MarkPairs& pairs = marks.pairs;
    const std::size_t turns = std::clamp(mostMarksFitted / pairs.size(), fewestTurns, pairs.size());
    std::vector<HeldOutMark> held(pairs.size());
    for (std::size_t turn = 0; turn < turns; ++turn) {
        MarkPairs rest;
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            if (i % turns != turn) {
                rest.push_back(pairs[i]);
            }
        }
        const std::optional<LensFit> lens = fitLens(marks, rest);
        for (std::size_t i = turn; lens && i < pairs.size(); i += turns) {
            const Point expected = lens->fit(pairs[i].camera);
            held[i] = {expected, distance(expected, pairs[i].table),
                       doubtByChance(marks, *lens, pairs[i].camera), lens->noise};
        }
    }
    return held;
}

/// A wrong mark spoils every fit but the one that leaves it out.
void blameHeldOutMark(const CalibrationMarks& marks, const std::vector<HeldOutMark>& held) {
    const auto suspect = std::ranges::min_element(
        held, {}, [](const HeldOutMark& mark) { return std::pair(mark.noise, -mark.miss); });
    if (suspect->noise <= marks.tolerance &&
        suspect->miss > std::max(marks.errorLimit(),
                                 std::hypot(suspect->doubt, sureDeviations * suspect->noise))) {
        const auto index = static_cast<std::size_t>(suspect - held.begin());
        throw InputError(coded("calibration_mark_wrong", index, describe(suspect->expected),
                               describe(marks.pairs[index].table)));
    }
}

/// Returns their mean miss.
double confirmHeldOutMarks(const CalibrationMarks& marks, const std::vector<HeldOutMark>& held) {
    // As in the check without a lens, the others may each be off by half the tolerance.
    const double shareOfDoubt = marks.tolerance / 2 / (sureDeviations * statedNoise(marks));
    double mean = 0;
    for (std::size_t i = 0; i < held.size(); ++i) {
        if (!(std::max(held[i].miss, held[i].doubt * shareOfDoubt) <=
              markDoubtLimit * marks.tolerance)) {
            throw InputError(coded("calibration_marks_unchecked", fmt::format("points[{}]", i)));
        }
        mean += held[i].miss / static_cast<double>(held.size());
    }
    if (mean > marks.tolerance) {
        throw InputError(coded("calibration_scattered", mean, marks.tolerance));
    }
    return mean;
}

/// What the nearest marks are all missed by is no chance, but a bend that the map lacks.
double sharedMiss(const Calibration& map, Point camera) {
    std::array<PointPair, 4> nearest;
    std::partial_sort_copy(map.pairs().begin(), map.pairs().end(), nearest.begin(), nearest.end(),
                           [&](const PointPair& a, const PointPair& b) {
                               return distance(a.camera, camera) < distance(b.camera, camera);
                           });
    Point sum;
    for (const PointPair& pair : nearest) {
        sum = sum + map(pair.camera) - pair.table;
    }
    return length(sum) / nearest.size();
}

Calibration withLens(const CalibrationMarks& marks, const std::optional<LensFit>& lens) {
    const std::vector<HeldOutMark> held = holdOutInTurn(marks);
    blameHeldOutMark(marks, held);
    if (!lens) {
        return withoutLens(marks);  // which says why they fix no map
    }
    const Calibration map(marks, lens->fit.lens());
    const double heldOut = confirmHeldOutMarks(marks, held);
    const auto doubt = [&](Point camera) {
        return std::hypot(doubtByChance(marks, *lens, camera), sharedMiss(map, camera)) +
               distance(map(camera), lens->fit(camera));
    };
    return Calibration(marks, map.lens(),
                       CalibrationProof{heldOut, provenArea(map, doubt, Lens::trusted)});
}

/// Whether the lens explains more of the misses than its terms would by chance.
bool showsLens(const CalibrationMarks& marks, const LensFit& lens) {
    constexpr double byChance = 10;
    const PlaneMap plain = PlaneMap::fit(marks.pairs, PlaneMap::Kind::Projective).value();
    return squaredMisses(plain, marks.pairs) - squaredMisses(lens.fit, marks.pairs) >
           byChance * lens.noise * lens.noise;
}

}  // namespace

Calibration judgedCalibration(const CalibrationMarks& marks) {
    marks.checkNumbers(0);
    if (marks.pairs.size() < fewestForLens) {
        return withoutLens(marks);
    }
    const std::optional<LensFit> lens = fitLens(marks, marks.pairs);
    return lens && !showsLens(marks, *lens) && isCrossChecked(marks.pairs, marks.tolerance)
               ? withoutLens(marks)
               : withLens(marks, lens);
}

}  // namespace ark
