#include "core/pattern/budget.h"

#include <fmt/core.h>

#include "core/model/input_error.h"

namespace ark {

void failAt(std::size_t line, std::string_view why) {
    throw InputError(fmt::format("line {}: {}", line, why));
}

void Budget::points(std::size_t count) {
    points_ += count;
    if (points_ > mostPoints) {
        failAt(line_, fmt::format("the drawing expands to more than {} points", mostPoints));
    }
}

void Budget::stroke() {
    if (++strokes_ > mostStrokes) {
        failAt(line_, fmt::format("the drawing expands to more than {} lines", mostStrokes));
    }
}

void Budget::steps(std::size_t count) {
    steps_ += count;
    if (steps_ > mostSteps) {
        failAt(line_, "the drawing expands to too much to read; split it into smaller files");
    }
}

}  // namespace ark
