#include "core/pattern/last.h"

#include <algorithm>

#include "core/model/checks.h"
#include "core/model/names.h"

namespace ark {
namespace {

constexpr double parisPoint = 20.0 / 3;
constexpr double barleycorn = 25.4 / 3;

/// docs/grading.md gives the sources of the steps.
std::vector<SizeSystem> sizeSystems() {
    return {
        {"eu", 1, parisPoint, 4, 5, 0, 15, 55},       {"paris", 1, parisPoint, 4, 5, 0, 15, 55},
        {"metric", 5, 5, 3, 4, 0, 90, 360},           {"mondopoint", 1, 1, 0.6, 4, 0, 90, 360},
        {"uk", 1, barleycorn, 6.35, 5, -25, -13, 20}, {"us", 1, barleycorn, 6.35, 5, -24, -12, 21}};
}

/// A last of middling width, 254 mm round where it is 280 mm long.
double usualGirth(double lastLength) {
    return 254 + 0.6 * (lastLength - 280);
}

}  // namespace

std::vector<std::string> sizeSystemNames() {
    const std::vector<SizeSystem> systems = sizeSystems();
    std::vector<std::string> names(systems.size());
    std::ranges::transform(systems, names.begin(), &SizeSystem::name);
    return names;
}

SizeSystem sizeSystemNamed(const std::string& name) {
    for (const SizeSystem& system : sizeSystems()) {
        if (sameName(system.name, name)) {
            return system;
        }
    }
    throw InputError(coded("grade_system_unknown", name, commaSeparated(sizeSystemNames())));
}

double growthPerSize(const SizeSystem& system, double baseSize) {
    if (!(baseSize > system.zero)) {
        throw InputError(coded("grade_base_too_small", baseSize));
    }
    return 1 / (baseSize - system.zero);
}

void checkSize(const SizeSystem& system, double size) {
    if (!(size >= system.smallest && size <= system.largest)) {
        throw InputError(
            coded("grade_size_outside_system", size, system.name, system.smallest, system.largest));
    }
}

LastGrowth lastGrowth(const SizeSystem& system, double baseSize, const LastMeasures& own) {
    checkSize(system, baseSize);
    const auto measure = [](std::optional<double> given, double usual, double least, double most,
                            const Message& name) {
        checkRange(given.value_or(usual), least, most, name);
        return given.value_or(usual);
    };
    const double length =
        measure(own.length, (baseSize - system.zero) / system.interval * system.lengthStep, 50, 500,
                coded("grade_last_length"));
    const double girth = measure(own.girth, usualGirth(length), 50, 500, coded("grade_last_girth"));
    const double lengthStep =
        measure(own.lengthStep, system.lengthStep, 0, 20, coded("grade_length_step"));
    const double girthStep =
        measure(own.girthStep, system.girthStep, 0, 20, coded("grade_girth_step"));
    const double widthStep =
        measure(own.widthStep, system.widthStep, 0, 20, coded("grade_width_step"));
    return {lengthStep / system.interval / length, girthStep / system.interval / girth,
            widthStep / girth};
}

}  // namespace ark
