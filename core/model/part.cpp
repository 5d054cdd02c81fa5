#include "core/model/part.h"

#include <fmt/core.h>

#include "core/geometry/boolean.h"
#include "core/model/limits.h"
#include "core/model/repair.h"
#include "core/model/tangle.h"

namespace ark {
namespace {

void checkQuality(int quality, const std::string& name) {
    if (quality != flawless) {
        checkRange(quality, 0, limits::quality, name);
    }
}

void checkSettings(const PartSpec& spec) {
    if (spec.id.empty()) {
        throw InputError(coded("part_id_empty"));
    }
    checkName(spec.id, "id");
    checkRange(spec.quantity.drawn, 0, limits::quantity, "quantity");
    checkRange(spec.quantity.mirrored, 0, limits::quantity, "mirrored_quantity");
    checkRange(spec.priority, -limits::priority, limits::priority, "priority");
    checkRange(static_cast<double>(spec.rotations.size()), 0, limits::rotations,
               coded("part_rotation_count"));
    for (const double angle : spec.rotations) {
        checkRange(angle, -3600, 3600, coded("part_rotation_angle"));
    }
    checkRange(spec.grain.value_or(0), -3600, 3600, "grain");
    checkRange(spec.grainTolerance.value_or(0), 0, 90, "grain_tolerance");
    checkPoint(spec.pole.value_or(Point{}), "pole");
    checkQuality(spec.minQuality, "min_quality");
    for (const std::string& region : spec.regions) {
        checkName(region, coded("part_region_name"));
    }
    if (spec.wholeInRegions && spec.regions.empty()) {
        throw InputError(coded("part_regions_missing"));
    }
}

/// Flattens and repairs the contours of one part, counting their points against the limit.
class Flattener {
public:
    explicit Flattener(Messages& warnings) : warnings_(warnings) {}

    Ring operator()(const Contour& contour, const std::string& name) {
        count(contour.size());
        for (std::size_t i = 0; i < contour.size(); ++i) {
            if (const std::optional<Conic>& arc = contour[i].arc) {
                const std::string place = fmt::format("{}[{}]", name, i);
                checkPoint(contour[i].to, place);
                checkPoint(contour[(i + contour.size() - 1) % contour.size()].to, place);
                checkPoint(arc->apex, place + ".apex");
                checkRange(arc->f, 0, 0.999, place + ".f");
            }
        }
        const Ring ring = flattened(contour, flatteningSagitta);
        count(ring.size() - contour.size());
        return repairShape(ring, name, warnings_);
    }

private:
    void count(std::size_t points) {
        points_ += points;
        checkRange(static_cast<double>(points_), 0, limits::partVertices,
                   coded("part_point_count"));
    }

    Messages& warnings_;
    std::size_t points_ = 0;
};

/// A hole that reached the outline or another hole would be cut through a neighbour's leather.
void checkHoles(const Polygon& shape) {
    if (shape.holes.empty()) {
        return;
    }
    const double slack = booleanGrid * perimeter(shape.outline) + 0.01;
    if (area(difference({{shape.outline, {}}}, toPolygons(shape.holes))) <= area(shape) + slack) {
        return;
    }
    Polygon sofar{shape.outline, {}};
    for (std::size_t i = 0; i < shape.holes.size(); ++i) {
        const Region stray = difference(toPolygons({shape.holes[i]}), {sofar});
        if (area(stray) > 0.01) {
            throw InputError(coded("part_hole_outside", i, describe(interiorPoint(stray[0]))));
        }
        sofar.holes.push_back(shape.holes[i]);
    }
}

/// Marks stay on their part, or the knife would spoil the one beside it.
void checkMarks(const std::vector<Mark>& marks, const Ring& outline) {
    constexpr double slack = 0.05;
    std::size_t points = 0;
    for (std::size_t i = 0; i < marks.size(); ++i) {
        const std::string name = fmt::format("marks[{}]", i);
        const std::vector<Point>& path = marks[i].path;
        const bool punch = marks[i].kind == MarkKind::Punch;
        const bool onePoint = punch || marks[i].kind == MarkKind::Drill;
        if (onePoint ? path.size() != 1 : path.size() < 2) {
            throw InputError(onePoint ? coded("part_mark_needs_point", name)
                                      : coded("part_mark_needs_line", name));
        }
        points += path.size();
        checkRange(static_cast<double>(points), 0, limits::partVertices,
                   coded("part_mark_point_count"));
        const auto checkOnPart = [&](Point p) {
            if (!contains(outline, p) && distanceToEdge(outline, p) > slack) {
                throw InputError(coded("part_mark_outside", name, describe(p)));
            }
        };
        for (std::size_t k = 0; k < path.size(); ++k) {
            checkPoint(path[k], name);
            checkOnPart(path[k]);
            // Between two crossings of the outline a stroke is all inside or all outside.
            const Segment stroke{path[k > 0 ? k - 1 : 0], path[k]};
            std::vector<Point> stops{stroke.from, stroke.to};
            forEachEdge(outline, [&](const Segment& edge) {
                if (crosses(stroke, edge)) {
                    stops.push_back(crossing(stroke, edge));
                }
            });
            std::ranges::sort(stops, {}, [&](Point p) { return distance(p, stroke.from); });
            for (std::size_t s = 1; s < stops.size(); ++s) {
                checkOnPart((stops[s - 1] + stops[s]) / 2);
            }
        }
        if (punch) {
            checkRange(marks[i].diameter, leastPunchDiameter, greatestPunchDiameter,
                       name + ".diameter");
            if (!punchLiesWithin(marks[i], outline)) {
                throw InputError(
                    coded("part_punch_outside", name, marks[i].diameter, describe(path[0])));
            }
        }
    }
}

/// A punch mark gives the sides and a diagonal of the square around it.
std::vector<Segment> markSegments(const std::vector<Mark>& marks) {
    std::vector<Segment> segments;
    for (const Mark& mark : marks) {
        for (std::size_t i = 0; i < mark.path.size(); ++i) {
            segments.push_back({mark.path[i > 0 ? i - 1 : 0], mark.path[i]});
        }
        if (mark.kind == MarkKind::Punch) {
            const Box box = bounds(mark.path).grown(mark.diameter / 2);
            forEachEdge(toRing(box), [&](const Segment& side) { segments.push_back(side); });
            segments.push_back({box.low, box.high});
        }
    }
    return segments;
}

std::vector<Ring> flattenZones(const PartSpec& spec, Flattener& flatten) {
    std::vector<Ring> zones;
    for (std::size_t i = 0; i < spec.zones.size(); ++i) {
        const std::string name = fmt::format("zones[{}]", i);
        checkQuality(spec.zones[i].minQuality, name + ".min_quality");
        zones.push_back(flatten(spec.zones[i].outline, name + ".outline"));
    }
    return zones;
}

std::vector<QualityNeed> findNeeds(const PartSpec& spec, const Polygon& shape,
                                   const std::vector<Polygon>& zones) {
    if (spec.zones.empty()) {
        return {{spec.minQuality, shape}};
    }
    std::vector<QualityNeed> needs;
    const auto add = [&](int quality, Region pieces) {
        for (Polygon& piece : pieces) {
            // A zone drawn along the outline leaves slivers that are only rounding.
            if (area(piece) > 10 * booleanGrid * perimeter(piece.outline)) {
                needs.push_back({quality, std::move(piece)});
            }
        }
    };
    for (std::size_t i = 0; i < zones.size(); ++i) {
        add(spec.zones[i].minQuality, intersection({shape}, {zones[i]}));
    }
    add(spec.minQuality, difference({shape}, zones));
    return needs;
}

}  // namespace

bool punchLiesWithin(const Mark& punch, const Ring& outline) {
    return contains(outline, punch.path.at(0)) &&
           distanceToEdge(outline, punch.path[0]) + flatteningSagitta >= punch.diameter / 2;
}

Part::Part(PartSpec spec, Messages& warnings) {
    checkSettings(spec);
    Flattener flatten(warnings);
    Data data;
    data.shape.outline = flatten(spec.outline, "outline");
    bool curved = isCurved(spec.outline);
    for (std::size_t i = 0; i < spec.holes.size(); ++i) {
        data.shape.holes.push_back(clockwise(flatten(spec.holes[i], fmt::format("holes[{}]", i))));
        curved = curved || isCurved(spec.holes[i]);
    }
    const std::vector<Ring> zones = flattenZones(spec, flatten);
    std::vector<Ring> rings = zones;
    rings.push_back(data.shape.outline);
    rings.insert(rings.end(), data.shape.holes.begin(), data.shape.holes.end());
    checkTangle(rings, coded("part_rings"));
    checkHoles(data.shape);
    checkMarks(spec.marks, data.shape.outline);
    data.area = ark::area(data.shape);
    if (data.area < limits::smallestArea) {
        throw InputError(coded("part_too_small", data.area));
    }
    data.sagitta = curved ? flatteningSagitta : 0;
    data.pole = spec.pole.value_or(bounds(data.shape.outline).centre());
    data.needs = findNeeds(spec, data.shape, toPolygons(zones));
    if (spec.label) {
        data.labelPlace = placeLabel(*spec.label, spec.id, data.shape, markSegments(spec.marks),
                                     std::max(spec.quantity.drawn, spec.quantity.mirrored));
    }
    data.spec = std::move(spec);
    data_ = std::make_shared<const Data>(std::move(data));
}

}  // namespace ark
