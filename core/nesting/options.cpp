#include "core/nesting/options.h"

#include <fmt/format.h>

#include <array>

#include "core/model/repair.h"

namespace ark {
namespace {

/// In the order of the enum.
constexpr std::array names{"align", "shuttle", "best"};

}  // namespace

std::string_view methodName(Method method) {
    return names.at(static_cast<std::size_t>(method));
}

std::vector<std::string> methodNames() {
    return {names.begin(), names.end()};
}

Method parseMethod(std::string_view name) {
    const auto* const found = std::ranges::find(names, name);
    if (found == names.end()) {
        throw InputError(
            fmt::format("unknown method \"{}\"; choose from {}", name, fmt::join(names, ", ")));
    }
    return static_cast<Method>(found - names.begin());
}

void checkOptions(const NestOptions& options) {
    checkRange(options.step.x, 0.1, 1000, "the step along x");
    checkRange(options.step.y, 0.1, 1000, "the step along y");
    checkRange(options.set.turn, -360, 360, "the turn between neighbours");
    checkRange(options.set.rows, 0, 10'000, "the number of rows");
    checkPoint(options.set.anchor.value_or(Point{}), "the anchor");
    checkRange(options.seconds, 0, 86'400, "the search time");
    checkRange(options.threads, 1, 64, "the number of threads");
}

}  // namespace ark
