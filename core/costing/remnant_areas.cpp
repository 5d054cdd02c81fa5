#include "core/costing/remnant_areas.h"

#include <map>

#include "core/geometry/boolean.h"

namespace ark {
namespace {

/// Takes what the zones cover out of `left`, and returns it.
Region takenFrom(Region& left, const std::vector<Polygon>& zones) {
    Region taken = intersection(left, zones);
    left = difference(left, zones);
    return taken;
}

}  // namespace

std::vector<RemnantArea> remnantAreasOf(const Hide& hide, const Polygon& remnant) {
    constexpr double sliver = 1;
    std::map<int, std::vector<Polygon>> poorer;
    for (const QualityZone& zone : hide.zones()) {
        poorer[zone.quality].push_back({zone.outline, {}});
    }
    std::map<std::string, Region> regions;
    Region unnamed{remnant};
    for (const StretchZone& zone : hide.stretch()) {
        if (!zone.name.empty()) {
            std::ranges::move(takenFrom(unnamed, {{zone.outline, {}}}),
                              std::back_inserter(regions[zone.name]));
        }
    }
    regions[""] = std::move(unnamed);

    std::vector<RemnantArea> areas;
    for (auto& [name, leather] : regions) {
        for (const auto& [quality, zones] : poorer) {
            areas.push_back({quality, name, area(takenFrom(leather, zones))});
        }
        areas.push_back({0, name, area(leather)});
    }
    std::erase_if(areas, [](const RemnantArea& one) { return one.area < sliver; });
    return areas;
}

}  // namespace ark
