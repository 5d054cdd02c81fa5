#include "core/stock/alignment.h"

#include "core/stock/outline_map.h"
#include "core/stock/registration.h"

namespace ark::stock {
namespace {

constexpr std::size_t fittedOutlinePoints = 256;
constexpr std::size_t fittedDefects = 48;

RingSet warpedRings(const RingSet& set, const Warp& warp) {
    std::vector<Ring> rings;
    for (const Ring& ring : set.rings()) {
        rings.push_back(warp(ring));
    }
    return RingSet(std::move(rings));
}

std::vector<Point> pointsOnDefects(const RingSet& defects) {
    std::vector<Point> points;
    for (std::size_t i = 0; i < std::min(defects.rings().size(), fittedDefects); ++i) {
        const Ring some = evenlySpaced(defects.rings()[i], 4);
        points.insert(points.end(), some.begin(), some.end());
    }
    return points;
}

std::vector<Turn> startingTurns(const Ring& stored, const Ring& scan, bool mirrored,
                                Extent extent) {
    if (extent == Extent::Whole) {
        return wholeTurns(silhouetteOf(stored), silhouetteOf(scan), mirrored);
    }
    const Point centre = centroid(stored);
    Ring points = evenlySpaced(stored, fittedOutlinePoints);
    std::ranges::transform(points, points.begin(), [&](Point p) { return p - centre; });
    return OutlineMap(scan).likelyTurns(points, std::abs(signedArea(stored)), mirrored);
}

std::vector<Alignment> everyFit(const Features& stored, const Features& scan, Extent extent) {
    const Ring outlinePoints = evenlySpaced(stored.edge(), fittedOutlinePoints);
    const std::vector<Point> defectPoints = pointsOnDefects(stored.defects);
    std::vector<Alignment> fits;
    for (const bool mirrored : {false, true}) {
        for (const Turn& turn : startingTurns(stored.edge(), scan.edge(), mirrored, extent)) {
            Warp warp(bounds(stored.edge()), centroid(stored.edge()),
                      centroid(scan.edge()) + turn.shift, turn.angle, mirrored);
            const auto isRepeat = [&](const Alignment& other) {
                return other.warp.mirrored() == mirrored &&
                       distance(other.warp.linear({1, 0}), warp.linear({1, 0})) < 0.03;
            };
            if (fitAffine(warp, outlinePoints, scan, extent) &&
                std::ranges::none_of(fits, isRepeat)) {
                fitSmooth(warp, outlinePoints, defectPoints, scan);
                const Features laid{warpedRings(stored.outline, warp),
                                    warpedRings(stored.defects, warp),
                                    warpedRings(stored.zones, warp)};
                fits.push_back({warp, agreementOf(laid, scan)});
            }
        }
    }
    std::erase_if(fits,
                  [](const Alignment& fit) { return fit.agreement.verdict == Verdict::Different; });
    return fits;
}

}  // namespace

std::vector<Alignment> alignmentsOf(const Features& stored, const Features& scan) {
    std::vector<Alignment> fits = everyFit(stored, scan, Extent::Whole);
    // A folded corner of a sheet may spoil the fit of the true way round alone.
    if (std::ranges::none_of(fits,
                             [](const Alignment& fit) { return fit.agreement.sameOutline; })) {
        std::vector<Alignment> partial = everyFit(stored, scan, Extent::Most);
        fits = partial.empty() ? std::move(fits) : std::move(partial);
    }
    if (fits.empty()) {
        return fits;
    }
    std::ranges::stable_sort(fits, &Agreement::isBetterThan, &Alignment::agreement);
    const Agreement best = fits.front().agreement;
    std::erase_if(fits, [&](const Alignment& fit) { return !fit.agreement.rivals(best); });
    std::stable_partition(fits.begin(), fits.end(),
                          [](const Alignment& fit) { return !fit.warp.mirrored(); });
    return fits;
}

bool hasMarksFor(const Hide& scan, const Hide& stored) {
    const HideScan& now = scan.scan();
    const HideScan& then = stored.scan();
    return (now.zones.empty() && !then.zones.empty()) ||
           (now.stretch.empty() && !then.stretch.empty()) || (!now.backbone && then.backbone) ||
           (now.butt.empty() && !then.butt.empty());
}

}  // namespace ark::stock
