#include "core/overlay/stored_marks.h"

#include "core/model/likeness.h"
#include "core/overlay/features.h"
#include "core/overlay/grown_rings.h"
#include "core/rules/angle_rule.h"

namespace ark::stock {
namespace {

/// The error is measured on the outline, and noise inside the hide goes unseen.
double errorInside(const Overlay& way) {
    return way.error + rescanTolerance;
}

/// Whether all of the stored defect is a defect of the scan too, or lies off its leather.
bool isShown(const Ring& defect, const Overlay& way, const Features& scan) {
    Ring points = evenlySpaced(
        defect, static_cast<std::size_t>(std::clamp(perimeter(defect) / 5, 8.0, 400.0)));
    points.push_back(interiorPoint({defect, {}}));
    return std::ranges::all_of(points, [&](Point stored) {
        const Point p = way.warp(stored);
        return scan.defects.nearest(p, errorInside(way)) || scan.defects.covers(p) ||
               scan.outline.nearest(p, errorInside(way)) || !scan.outline.covers(p);
    });
}

Ring affineImage(Ring ring, const Warp& warp) {
    for (Point& p : ring) {
        p = warp.affine(p);
    }
    return ring;
}

/// Stretch zones share their straight borders, which only an affine map keeps without gaps.
HideScan withStoredAnatomy(HideScan scan, const HideScan& stored, const Warp& warp) {
    if (scan.stretch.empty()) {
        for (const StretchZone& zone : stored.stretch) {
            const Point way = warp.linear(direction(zone.direction));
            scan.stretch.push_back(
                {std::fmod(normalAngle(toDegrees(std::atan2(way.y, way.x))), 180), zone.tolerance,
                 affineImage(zone.outline, warp), zone.name});
        }
    }
    if (!scan.backbone && stored.backbone) {
        scan.backbone = {warp.affine(stored.backbone->from), warp.affine(stored.backbone->to)};
    }
    if (scan.butt.empty()) {
        scan.butt = affineImage(stored.butt, warp);
    }
    if (!scan.half) {
        scan.half = stored.half;
    }
    return scan;
}

bool isSameRule(const StretchZone* a, const StretchZone* b) {
    if (a == nullptr || b == nullptr) {
        return a == b;
    }
    return a->name == b->name && a->tolerance == b->tolerance &&
           std::abs(std::remainder(a->direction - b->direction, 180)) < 2;
}

/// Both have the same kinds of marks.
bool isSameAnatomy(const Hide& a, const Hide& b) {
    const Box box = a.bounds();
    const double near = 0.01 * distance(box.low, box.high) + rescanTolerance;
    const Segment ours = a.scan().backbone.value_or(Segment{});
    const Segment theirs = b.scan().backbone.value_or(Segment{});
    const auto isOnButt = [&](Point p) { return distanceToEdge(b.scan().butt, p) < near; };
    if (distance(ours.from, theirs.from) > near || distance(ours.to, theirs.to) > near ||
        !std::ranges::all_of(a.scan().butt, isOnButt)) {
        return false;
    }
    constexpr int steps = 40;
    int inside = 0;
    int differing = 0;
    for (int row = 0; row < steps; ++row) {
        for (int column = 0; column < steps; ++column) {
            const Point p =
                box.low + Point{box.width() * (column + 0.5), box.height() * (row + 0.5)} / steps;
            if (contains(a.outline(), p)) {
                ++inside;
                differing += isSameRule(zoneAt(a, p), zoneAt(b, p)) ? 0 : 1;
            }
        }
    }
    return 50 * differing <= inside;
}

}  // namespace
}  // namespace ark::stock

namespace ark {

Hide withStoredDefects(const Hide& scan, const Hide& stored, const Overlays& ways) {
    using namespace stock;
    const Features features = featuresOf(scan);
    if (ways.empty()) {
        throw InputError(coded("alignment_failed", stored.id()));
    }
    HideScan marked = scan.scan();
    for (const Overlay& way : ways) {
        for (const Ring& defect : stored.defects()) {
            if (!isShown(defect, way, features)) {
                std::ranges::copy(grownRings(way.warp(defect), errorInside(way)),
                                  std::back_inserter(marked.defects));
            }
        }
    }
    Messages repairs;
    return marked.defects.size() == scan.defects().size() ? scan : Hide(marked, repairs);
}

Hide withStoredMarks(const Hide& scan, const Hide& stored, const Overlays& ways) {
    using namespace stock;
    if (ways.empty()) {
        throw InputError(coded("alignment_failed", stored.id()));
    }
    if (ways.front().warp.mirrored()) {
        throw InputError(coded("alignment_flipped", stored.id()));
    }
    Messages repairs;
    HideScan marked = withStoredAnatomy(scan.scan(), stored.scan(), ways.front().warp);
    for (std::size_t i = 1; i < ways.size(); ++i) {
        const Hide other(withStoredAnatomy(scan.scan(), stored.scan(), ways[i].warp), repairs);
        if (!isSameAnatomy(Hide(marked, repairs), other)) {
            throw InputError(coded("alignment_ambiguous", stored.id()));
        }
    }
    if (scan.zones().empty()) {
        for (const Overlay& way : ways) {
            for (const QualityZone& zone : stored.zones()) {
                for (Ring& ring : grownRings(way.warp(zone.outline), errorInside(way))) {
                    marked.zones.push_back({zone.quality, std::move(ring)});
                }
            }
        }
    }
    return {marked, repairs};
}

}  // namespace ark
