#include "core/rules/angle_rule.h"

namespace ark {
namespace {

constexpr double sameAngle = 1e-7;

}  // namespace

double firstAngle(const Part& part) {
    return part.turnsFreely() ? 0 : part.spec().rotations[0];
}

bool isListedAngle(const Part& part, double angle) {
    return part.turnsFreely() || std::ranges::any_of(part.spec().rotations, [&](double listed) {
               return std::abs(std::remainder(listed - angle, 360)) < sameAngle;
           });
}

bool dependsOnZone(const Hide& hide, const Part& part) {
    return !part.spec().regions.empty() || (part.spec().grain && !hide.stretch().empty());
}

const StretchZone* zoneAt(const Hide& hide, Point p) {
    for (const StretchZone& zone : hide.stretch()) {
        if (contains(zone.outline, p)) {
            return &zone;
        }
    }
    return nullptr;
}

double grainError(const Part& part, bool mirrored, double angle, const StretchZone& zone) {
    const std::optional<double> grain = part.spec().grain;
    return grain ? std::remainder(angle + (mirrored ? -*grain : *grain) - zone.direction, 180) : 0;
}

double grainTolerance(const Part& part, const StretchZone& zone) {
    return zone.allowsAnyAngle() || zone.barsGrain()
               ? zone.tolerance
               : part.spec().grainTolerance.value_or(zone.tolerance);
}

double alignedAngle(const Part& part, bool mirrored, const StretchZone& zone, double near) {
    if (part.turnsFreely()) {
        return normalAngle(near - grainError(part, mirrored, near, zone));
    }
    const auto rank = [&](double angle) {
        return std::pair(std::round(std::abs(grainError(part, mirrored, angle, zone)) / sameAngle),
                         std::abs(std::remainder(angle - near, 360)));
    };
    return *std::ranges::min_element(part.spec().rotations, {}, rank);
}

bool suitsZone(const Hide& hide, const Part& part, bool mirrored, double angle, Point pole) {
    if (!dependsOnZone(hide, part)) {
        return true;
    }
    const std::vector<std::string>& regions = part.spec().regions;
    bool inRegion = regions.empty();
    bool inZone = false;
    bool aligned = false;
    for (const StretchZone& zone : hide.stretch()) {
        if (contains(zone.outline, pole)) {
            inZone = true;
            aligned = aligned || std::abs(grainError(part, mirrored, angle, zone)) <=
                                     grainTolerance(part, zone) + sameAngle;
            inRegion = inRegion || std::ranges::find(regions, zone.name) != regions.end();
        }
    }
    if (inZone) {
        return inRegion && aligned;
    }
    // A pole on the rim of a zone counts as inside it for whoever checks the layout.
    constexpr double rim = 0.02;
    return inRegion && std::ranges::all_of(hide.stretch(), [&](const StretchZone& zone) {
               return std::abs(grainError(part, mirrored, angle, zone)) <=
                          grainTolerance(part, zone) ||
                      distanceToEdge(zone.outline, pole) > rim;
           });
}

}  // namespace ark
