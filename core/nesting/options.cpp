#include "core/nesting/options.h"

#include <array>

#include <chrono>
#include "core/model/checks.h"
#include "core/model/choice.h"

namespace ark {
namespace {

/// In the order of the enum.
constexpr std::array names{"align", "shuttle", "lattice", "best"};

}  // namespace

std::string_view methodName(Method method) {
    return names.at(static_cast<std::size_t>(method));
}

std::vector<std::string> methodNames() {
    return {names.begin(), names.end()};
}

Method parseMethod(std::string_view name) {
    return parseChoice<Method>(coded("nesting_method"), name, names);
}

double steadySeconds() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
}

void checkOptions(const NestOptions& options) {
    checkRange(options.step.x, 0.1, 1000, coded("nesting_step_x"));
    checkRange(options.step.y, 0.1, 1000, coded("nesting_step_y"));
    checkRange(options.set.turn, -360, 360, coded("nesting_turn"));
    checkRange(options.set.rows, 0, 10'000, coded("nesting_rows"));
    checkPoint(options.set.anchor.value_or(Point{}), coded("nesting_anchor"));
    checkRange(static_cast<double>(options.lattice.parts.size()), 0, 2,
               coded("lattice_part_count"));
    checkRange(options.lattice.angleStep, 0.1, 360, coded("lattice_angle_step"));
    checkRange(options.lattice.origins, 1, 16, coded("lattice_origins"));
    checkRange(options.lattice.variant, 1, 100'000, coded("lattice_variant"));
    checkRange(options.seconds, 0, 86'400, coded("nesting_time"));
    checkRange(options.threads, 1, 64, coded("nesting_threads"));
    for (const double price : options.prices) {
        checkRange(price, 0.01, 100, coded("nesting_price"));
    }
}

}  // namespace ark
