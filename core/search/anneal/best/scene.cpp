#include "core/search/anneal/best/scene.h"

#include "core/geometry/boolean.h"
#include "core/rules/angle_rule.h"

namespace ark::best {
namespace {

/// The typical part is weighed by area, so a few large parts among many small ones still count.
double partsPerHide(const Job& job, const KindSet& kinds) {
    const double leather = job.hide.usableArea();
    double total = 0;
    double weighed = 0;
    for (const Kind& kind : kinds.all()) {
        const double wanted = std::min(kind.area * kind.toPlace, leather);
        total += wanted;
        weighed += wanted * kind.area;
    }
    return weighed > 0 ? leather * total / weighed : 0;
}

}  // namespace

Scene::Scene(const Job& job, const KindSet& kinds, const Tuning& tuning, double cells)
    : job_(&job),
      tuning_(tuningFor(partsPerHide(job, kinds), tuning)),
      clearance_(job.list),
      regions_(job),
      kinds_(&kinds) {
    if (kinds.all().empty()) {
        return;
    }
    if (kinds.hasMatching()) {
        tuning_.containerStiffness =
            std::max(tuning_.containerStiffness, tuning_.containerStiffnessOfSets);
    }
    for (const StretchZone& zone : job.hide.stretch()) {
        zones_.push_back({EdgeTree(Polygon{zone.outline, {}}), direction(zone.direction),
                          direction(std::min(zone.tolerance, 90.0)), &zone.name});
    }
    Resolution resolution = containerResolution(cells);
    addEdge(resolution);
    if (ready()) {
        resolution.cell *= 1.6;
        addZones(resolution);
    }
}

Resolution Scene::containerResolution(double cells) const {
    const Box box = job_->hide.bounds();
    const double scale = std::sqrt(partSize() * 140);
    return {std::max(scale / tuning_.fieldCells, std::sqrt(box.width() * box.height() / cells)),
            0.2 * std::min(partSize(), box.width() + box.height()) + 1,
            partSize() * tuning_.containerSpacing, tuning_.sampleTolerance * scale,
            tuning_.coarseCell * partSize()};
}

void Scene::addEdge(const Resolution& resolution) {
    const Hide& hide = job_->hide;
    const double margin = hide.defects().empty()
                              ? clearance_.margin
                              : std::min(clearance_.margin, clearance_.defectMargin);
    // Parts keep the margin from this layer, but may go right up to the end of the reach.
    const Box window =
        job_->reach.value_or(hide.bounds()).grown(margin).clippedTo(hide.bounds().grown(1));
    Region leather = hide.usable();
    if (!window.contains(hide.bounds())) {
        leather = window.empty() ? Region{} : intersection(leather, {{toRing(window), {}}});
    }
    if (area(leather) < 1) {
        return;
    }
    const auto edge = std::make_shared<const Layer>(leather, true, resolution, margin);
    container_ = {edge->solid().edges.bounds(), area(leather), {edge, nullptr}};
    if (clearance_.margin > margin) {
        container_.layers[wideMarginLayer] = std::make_shared<const Layer>(
            Region{{hide.outline(), {}}}, true, resolution, clearance_.margin);
    } else if (clearance_.defectMargin > margin && !hide.defects().empty()) {
        Resolution padded = resolution;
        padded.pad += clearance_.defectMargin;
        const Region merged = unionOf(toPolygons(hide.defects()));
        container_.layers[wideMarginLayer] =
            std::make_shared<const Layer>(merged.empty() ? toPolygons(hide.defects()) : merged,
                                          false, padded, clearance_.defectMargin);
    }
}

void Scene::addZones(const Resolution& resolution) {
    std::shared_ptr<const Layer> layer;
    std::size_t zones = 0;
    for (const int threshold : kinds_->thresholds()) {
        std::vector<Polygon> poor;
        for (const QualityZone& zone : job_->hide.zones()) {
            if (zone.quality < threshold) {
                poor.push_back({zone.outline, {}});
            }
        }
        if (poor.size() > zones) {
            zones = poor.size();
            const Region merged = unionOf(poor);
            layer =
                std::make_shared<const Layer>(merged.empty() ? poor : merged, false, resolution, 0);
        }
        container_.layers.push_back(layer);
    }
}

bool Scene::inRegion(const Kind& kind, const Zone& zone) const {
    const std::vector<std::string>& regions = job_->list.parts()[kind.part].spec().regions;
    return regions.empty() || std::ranges::find(regions, *zone.name) != regions.end();
}

bool Scene::suits(const Kind& kind, const Frame& frame) const {
    const Part& part = job_->list.parts()[kind.part];
    if (!dependsOnZone(job_->hide, part)) {
        return true;
    }
    if (part.spec().wholeInRegions && !regions_.allows(kind.part, placementOf(kind, frame).pose)) {
        return false;
    }
    const Point pole = frame.toWorld(kind.pole);
    bool inZone = false;
    for (const Zone& zone : zones_) {
        if (zone.edges.contains(pole)) {
            inZone = true;
            if (inRegion(kind, zone) &&
                (!kind.grain || std::abs(cross(frame.turned(*kind.grain), zone.direction)) <=
                                    zone.limitFor(kind).y + 1e-12)) {
                return true;
            }
        }
    }
    return !inZone && part.spec().regions.empty();
}

bool Scene::turnToSuit(const Kind& kind, Frame& frame) const {
    const Point pole = frame.toWorld(kind.pole);
    for (const Zone& zone : zones_) {
        if (kind.grain && kind.headings.empty() && zone.edges.contains(pole) &&
            inRegion(kind, zone)) {
            const Point grain = frame.turned(*kind.grain);
            const Frame along{{},
                              dot(grain, zone.direction) < 0 ? -zone.direction : zone.direction};
            const Point limit = zone.limitFor(kind);
            const Point allowed =
                along.turned({limit.x, cross(along.axis, grain) < 0 ? -limit.y : limit.y});
            const Frame turned{frame.at, Frame{{}, *kind.grain}.unturned(allowed)};
            if (dot(turned.axis, frame.axis) > 0.95 && suits(kind, turned)) {
                frame = turned;
                return true;
            }
        }
    }
    return false;
}

std::optional<Limit> Scene::zoneEdgeOn(const Segment& path) const {
    std::optional<Limit> first;
    double least = Box::endless;
    for (const Zone& zone : zones_) {
        zone.edges.forEachNear(path.bounds(), [&](const Segment& edge) {
            if (crosses(path, edge)) {
                const Point side = leftOf(edge.to - edge.from) / distance(edge.from, edge.to);
                const double across = dot(path.to - path.from, side);
                const Point normal = across > 0 ? side : -side;
                if (const double share = dot(edge.from - path.from, side) / across; share < least) {
                    least = share;
                    first = {normal, dot(edge.from, normal)};
                }
            }
        });
    }
    return first;
}

std::optional<std::size_t> Scene::kindOf(const Placement& placement) const {
    return kinds_->find(placement.part, placement.pose.mirrored);
}

Frame Scene::frameOf(const Kind& kind, const Pose& pose) const {
    return {Frame{pose.shift, direction(pose.angle)}.toWorld(kind.centroid), direction(pose.angle)};
}

Placement Scene::placementOf(const Kind& kind, const Frame& frame) const {
    double angle =
        normalAngle(std::round(toDegrees(std::atan2(frame.axis.y, frame.axis.x)) * 1e8) / 1e8);
    if (!kind.headings.empty()) {
        const auto nearest = std::ranges::max_element(kind.headings, {},
                                                      [&](Point h) { return dot(h, frame.axis); });
        angle = job_->list.parts()[kind.part].spec().rotations[nearest - kind.headings.begin()];
    }
    const Point shift = frame.at - Frame{{}, direction(angle)}.turned(kind.centroid);
    return {
        kind.part,
        {{std::round(shift.x * 1e4) / 1e4, std::round(shift.y * 1e4) / 1e4}, angle, kind.mirrored}};
}

}  // namespace ark::best
