#include "app/page/scene.h"

#include "core/editing/editing.h"
#include "core/geometry/boolean.h"
#include "core/model/checks.h"
#include "core/nesting/lattice.h"

namespace ark::app {
namespace {

using protocol::jsonList;

json::array flat(const std::vector<Point>& points, Point origin = {}) {
    json::array numbers;
    numbers.reserve(2 * points.size());
    for (const Point p : points) {
        numbers.emplace_back(std::round((p.x - origin.x) * 100) / 100);
        numbers.emplace_back(std::round((p.y - origin.y) * 100) / 100);
    }
    return numbers;
}

json::object partReport(const CutList& list, std::size_t index) {
    const Part& part = list.parts()[index];
    const auto aboutPole = [&](const Ring& ring) { return flat(ring, part.pole()); };
    const Copies wanted = list.wanted(index);
    json::object report{{"id", part.id()}, {"area", part.area()}};
    report["outline"] = aboutPole(part.shape().outline);
    report["holes"] = jsonList(part.shape().holes, aboutPole);
    report["marks"] =
        jsonList(part.spec().marks, [&](const Mark& mark) { return aboutPole(mark.path); });
    report["inside"] = protocol::toJson(interiorPoint(part.shape()) - part.pole());
    report["rotations"] = jsonList(part.spec().rotations, std::identity{});
    report["grain"] = part.spec().grain ? json::value(*part.spec().grain) : nullptr;
    report["wanted"] = json::array{wanted.drawn, wanted.mirrored};
    const auto matchedSet = [&](bool mirrored) {
        return list.isMatched(index, mirrored) ? json::value(list.setOf(index, mirrored)) : nullptr;
    };
    report["sets"] = json::array{matchedSet(false), matchedSet(true)};
    const std::optional<double> reach = list.mateWithin(index);
    report["mate_within"] = reach ? json::value(*reach) : nullptr;
    report["order"] = list.orderOf(index).id();
    report["replaces"] = list.sourceOf(index).replacement.value_or(Replacement{}).pair;
    return report;
}

/// Where the zone's arrow goes: on the leather, if the zone has any.
Point signPlace(const Hide& hide, const StretchZone& zone) {
    const Region leather = intersection(toPolygons({zone.outline}), toPolygons({hide.outline()}));
    const auto largest =
        std::ranges::max_element(leather, {}, [](const Polygon& piece) { return area(piece); });
    return interiorPoint(largest == leather.end() ? Polygon{zone.outline, {}} : *largest);
}

json::object blemishReport(int quality, const Ring& outline) {
    json::object report{{"quality", quality}};
    report["outline"] = flat(outline);
    return report;
}

}  // namespace

json::object shapesReport(const Job& job, const Markup& markup) {
    const Hide& hide = job.hide;
    json::object shapes = zonesReport(hide, hide.stretch(), gridOf(hide));
    shapes["outline"] = flat(hide.outline());
    shapes["defects"] = jsonList(hide.defects(), [](const Ring& ring) { return flat(ring); });
    shapes["zones"] = jsonList(hide.zones(), [](const QualityZone& zone) {
        return blemishReport(zone.quality, zone.outline);
    });
    shapes["drawn"] = jsonList(markup.blemishes, [](const Blemish& blemish) {
        return blemishReport(blemish.quality.value_or(0), blemish.outline);
    });
    shapes["reach"] = job.reach ? flat(toRing(*job.reach)) : json::array();
    json::array parts;
    for (const PickLabel& label : pickLabels(job.list)) {
        json::object part = partReport(job.list, parts.size());
        part["label"] = json::object{
            {"part", label.part},
            {"size", label.size},
            {"sides", json::array{nameOf(label.footOf(false)), nameOf(label.footOf(true))}},
            {"kit", label.kit},
            {"order", label.order}};
        parts.emplace_back(std::move(part));
    }
    shapes["parts"] = std::move(parts);
    return shapes;
}

json::object zonesReport(const Hide& hide, const std::vector<StretchZone>& zones,
                         const std::optional<ZoneGrid>& grid) {
    json::object report;
    report["stretch"] = jsonList(zones, [&](const StretchZone& zone) {
        json::object entry{
            {"name", zone.name}, {"direction", zone.direction}, {"tolerance", zone.tolerance}};
        entry["outline"] = flat(zone.outline);
        entry["inside"] = protocol::toJson(signPlace(hide, zone));
        return entry;
    });
    json::array nodes;
    for (std::size_t i = 0; grid && i < ZoneGrid::nodeCount; ++i) {
        if (const Point at = grid->nodes().at(i); grid->isMovable(i)) {
            nodes.emplace_back(json::object{{"node", i}, {"x", at.x}, {"y", at.y}});
        }
    }
    report["nodes"] = std::move(nodes);
    return report;
}

json::object spotReport(const CutList& list, const Placement& placement) {
    const Point pole = poleOf(list, placement);
    return {{"part", placement.part},
            {"mirrored", placement.pose.mirrored},
            {"angle", placement.pose.angle},
            {"x", pole.x},
            {"y", pole.y},
            {"pinned", placement.pinned},
            {"pair", placement.pair}};
}

json::array spotsReport(const CutList& list, const std::vector<Placement>& placements) {
    return jsonList(placements, [&](const Placement& p) { return spotReport(list, p); });
}

Placement readSpot(const protocol::Field& spot, const CutList& list) {
    const Point pole{spot["x"].number(), spot["y"].number()};
    const double angle = spot["angle"].number();
    checkPoint(pole, coded("edit_part_place"));
    checkRange(angle, -3600, 3600, coded("edit_part_angle"));
    Placement placement = placementOf(list,
                                      {readIndex(spot["part"], list.parts().size()),
                                       spot.flag("mirrored", false), normalAngle(angle)},
                                      pole);
    placement.pinned = spot.flag("pinned", false);
    return placement;
}

std::size_t readIndex(const protocol::Field& index, std::size_t size) {
    if (index.count() >= size) {
        index.fail(coded("edit_no_such_number", index.count(), size));
    }
    return index.count();
}

}  // namespace ark::app
