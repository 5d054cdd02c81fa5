#include "core/rules/whole_in_regions.h"

#include <map>

#include "core/geometry/boolean.h"
#include "core/geometry/offset.h"

namespace ark {
namespace {

/// Zones are grown by this, so that rounding opens no crack between two that adjoin, and a part
/// may touch their rim.
constexpr double seam = 5 * booleanGrid;

Region outsideOf(const Hide& hide, const std::vector<std::string>& regions) {
    std::vector<Polygon> own;
    for (const StretchZone& zone : hide.stretch()) {
        if (std::ranges::find(regions, zone.name) != regions.end()) {
            own.push_back(mitred({zone.outline, {}}, seam));
        }
    }
    const double size = std::max(hide.bounds().width(), hide.bounds().height());
    return difference({{toRing(hide.bounds().grown(size / 4)), {}}}, own);
}

}  // namespace

WholeInRegions::WholeInRegions(const Job& job) {
    const std::vector<Part>& parts = job.list.parts();
    std::map<std::vector<std::string>, std::shared_ptr<std::vector<Area>>> byRegions;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const PartSpec& spec = parts[i].spec();
        if (!spec.wholeInRegions || spec.regions.empty()) {
            continue;
        }
        std::shared_ptr<std::vector<Area>>& areas = byRegions[spec.regions];
        if (!areas) {
            areas = std::make_shared<std::vector<Area>>();
            for (const Polygon& piece : outsideOf(job.hide, spec.regions)) {
                areas->push_back({piece, EdgeTree(piece)});
            }
        }
        bounds_.resize(parts.size());
        bounds_[i] = std::make_shared<const Bound>(Bound{EdgeTree(parts[i].shape()), areas});
    }
}

bool WholeInRegions::allows(std::size_t part, const Pose& pose) const {
    if (part >= bounds_.size() || !bounds_[part]) {
        return true;
    }
    const EdgeTree& shape = bounds_[part]->shape;
    const Motion toHide(pose);
    // Zones have few edges and parts many, so the zones' are moved.
    const Motion turnBack({{}, pose.mirrored ? pose.angle : -pose.angle, pose.mirrored});
    const auto toPart = [&](Point p) { return turnBack(p - pose.shift); };
    const Point centre = shape.bounds().centre();
    const Box around =
        Box{toHide(centre), toHide(centre)}.grown(distance(centre, shape.bounds().high));
    return std::ranges::none_of(*bounds_[part]->barred, [&](const Area& area) {
        bool meets = area.edges.contains(toHide(shape.corner())) ||
                     shape.contains(toPart(area.edges.corner()));
        area.edges.forEachNear(around, [&](const Segment& rim) {
            const Segment moved{toPart(rim.from), toPart(rim.to)};
            shape.forEachNear(moved.bounds(), [&](const Segment& edge) {
                meets = meets || squaredDistance(edge, moved) < 1e-18;
            });
        });
        return meets;
    });
}

std::vector<Polygon> WholeInRegions::barred(std::size_t part) const {
    std::vector<Polygon> shapes;
    if (part < bounds_.size() && bounds_[part]) {
        std::ranges::transform(*bounds_[part]->barred, std::back_inserter(shapes), &Area::shape);
    }
    return shapes;
}

}  // namespace ark
