#include "core/stretch/settings.h"

#include "core/model/checks.h"
#include "core/model/choice.h"

namespace ark {

std::vector<std::string> stretchModeNames() {
    return {"auto", "always", "off"};
}

StretchMode parseStretchMode(std::string_view name) {
    return parseChoice<StretchMode>(coded("stretch_mode"), name, stretchModeNames());
}

BodyRegion parseRegion(std::string_view name) {
    return parseChoice<BodyRegion>(coded("stretch_region"), name, regionNames);
}

void checkSettings(const StretchSettings& settings) {
    checkRange(settings.sheet.direction, -360, 360, coded("stretch_sheet_direction"));
    checkRange(settings.sheet.tolerance, 0, 90, coded("stretch_sheet_tolerance"));
    for (std::size_t i = 0; i < regionNames.size(); ++i) {
        const RegionRule& rule = settings.rules.at(i);
        checkRange(rule.direction, -360, 360, coded("stretch_region_direction", regionNames.at(i)));
        checkRange(rule.tolerance, 0, 90, coded("stretch_region_tolerance", regionNames.at(i)));
    }
}

}  // namespace ark
