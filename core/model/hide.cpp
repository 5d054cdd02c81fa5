#include "core/model/hide.h"

#include <fmt/core.h>

#include "core/geometry/boolean.h"
#include "core/geometry/edge_tree.h"
#include "core/model/limits.h"
#include "core/model/repair.h"
#include "core/model/tangle.h"

namespace ark {
namespace {

void checkSize(const HideScan& scan) {
    std::size_t vertices = scan.outline.size() + scan.butt.size();
    for (const Ring& defect : scan.defects) {
        vertices += defect.size();
    }
    for (const QualityZone& zone : scan.zones) {
        vertices += zone.outline.size();
    }
    for (const StretchZone& zone : scan.stretch) {
        vertices += zone.outline.size();
    }
    const std::size_t rings = scan.defects.size() + scan.zones.size() + scan.stretch.size();
    checkRange(static_cast<double>(vertices), 0, limits::hideVertices, coded("model_point_count"));
    checkRange(static_cast<double>(rings), 0, limits::hideRings, coded("hide_ring_count"));
}

std::vector<Ring> ringsOf(const HideScan& scan) {
    std::vector<Ring> rings = scan.defects;
    rings.push_back(scan.outline);
    for (const QualityZone& zone : scan.zones) {
        rings.push_back(zone.outline);
    }
    for (const StretchZone& zone : scan.stretch) {
        rings.push_back(zone.outline);
    }
    return rings;
}

/// A defect that comes near no other ring is simply a hole, and needs no slow set operation.
Region leatherOf(const Ring& outline, const std::vector<Ring>& defects) {
    Region leather{{outline, {}}};
    const EdgeTree edge(leather);
    std::vector<Box> boxes;
    boxes.reserve(defects.size());
    for (const Ring& defect : defects) {
        boxes.push_back(bounds(defect).grown(2 * booleanGrid));
    }
    std::vector<Ring> lone;
    std::vector<Ring> tangled;
    for (std::size_t i = 0; i < defects.size(); ++i) {
        const auto meets = [&](const Box& box) { return box.meets(boxes[i]); };
        bool crowded = std::ranges::count_if(boxes, meets) > 1;
        edge.forEachNear(boxes[i], [&](const Segment&) { crowded = true; });
        (crowded ? tangled : lone).push_back(defects[i]);
    }
    if (!tangled.empty()) {
        leather = difference(leather, toPolygons(tangled));
    }
    for (Polygon& piece : leather) {
        const EdgeTree before(piece);
        for (const Ring& defect : lone) {
            if (before.bounds().contains(defect[0]) && before.contains(defect[0])) {
                piece.holes.push_back(clockwise(defect));
            }
        }
    }
    return leather;
}

void repairStretch(std::vector<StretchZone>& zones, Messages& warnings) {
    for (std::size_t i = 0; i < zones.size(); ++i) {
        StretchZone& zone = zones[i];
        const std::string name = fmt::format("stretch[{}]", i);
        checkRange(zone.direction, -3600, 3600, name + ".direction");
        checkRange(zone.tolerance == -1 ? 0 : zone.tolerance, 0, 180, name + ".tolerance");
        checkName(zone.name, name + ".name");
        zone.outline = repairShape(zone.outline, name + ".outline", warnings);
    }
}

void checkBackbone(const Segment& backbone, const Ring& outline) {
    checkPoint(backbone.from, "backbone[0]");
    checkPoint(backbone.to, "backbone[1]");
    const double span = distance(backbone.from, backbone.to);
    if (span < 1) {
        throw InputError(coded("hide_backbone_without_length"));
    }
    Box across;
    for (const Point p : outline) {
        across.add(Point{cross(backbone.to - backbone.from, p - backbone.from) / span, 0});
    }
    // That of a side may run a little outside the trimmed edge.
    if (!across.grown(across.width() / 4).contains(Point{})) {
        throw InputError(coded("hide_backbone_misses"));
    }
}

}  // namespace

Hide::Hide(const HideScan& scan, Messages& warnings) : scan_(scan) {
    checkName(scan.id, "id");
    checkSize(scan);
    scan_.defects.clear();
    scan_.zones.clear();
    for (std::size_t i = 0; i < scan.defects.size(); ++i) {
        for (Ring& ring : repairBlemish(scan.defects[i], fmt::format("defects[{}]", i), warnings)) {
            scan_.defects.push_back(std::move(ring));
        }
        checkSize(scan_);  // repair multiplies a scribble, so do not wait for the last
    }
    scan_.outline = repairOutline(scan.outline, "outline", scan_.defects, warnings);
    for (std::size_t i = 0; i < scan.zones.size(); ++i) {
        const QualityZone& zone = scan.zones[i];
        const std::string name = fmt::format("zones[{}]", i);
        checkRange(zone.quality, 1, limits::quality, name + ".quality");
        for (Ring& ring : repairBlemish(zone.outline, name + ".outline", warnings)) {
            scan_.zones.push_back({zone.quality, std::move(ring)});
        }
        checkSize(scan_);
    }
    repairStretch(scan_.stretch, warnings);
    checkSize(scan_);
    checkTangle(ringsOf(scan_), coded("hide_all_rings"));
    if (scan.backbone) {
        checkBackbone(*scan.backbone, scan_.outline);
    }
    if (!scan.butt.empty()) {
        scan_.butt = repairShape(scan.butt, "butt", warnings);
        if (intersection(toPolygons({scan_.butt}), toPolygons({scan_.outline})).empty()) {
            throw InputError(coded("hide_butt_misses"));
        }
    }

    bounds_ = ark::bounds(scan_.outline);
    usable_ = leatherOf(scan_.outline, scan_.defects);
    if (usableArea() < limits::smallestArea) {
        throw InputError(coded("hide_unusable", usableArea()));
    }
}

Hide Hide::withStretch(std::vector<StretchZone> zones, Messages& warnings) const {
    Hide zoned = *this;
    zoned.scan_.stretch = std::move(zones);
    checkSize(zoned.scan_);
    repairStretch(zoned.scan_.stretch, warnings);
    // Whatever is a Hide may be written, and must then pass the constructor when it is read.
    checkSize(zoned.scan_);
    checkTangle(ringsOf(zoned.scan_), coded("hide_all_rings"));
    return zoned;
}

}  // namespace ark
