#include "app/page/history.h"

#include <catch2/catch.hpp>

namespace ark::app {
namespace {

Draft draftOf(std::size_t parts) {
    return {.layout = std::make_shared<Layout>(Layout{std::vector<Placement>(parts)})};
}

int stepsBack(const History& history) {
    int steps = 0;
    while (history.peek(-steps - 1) != nullptr) {
        ++steps;
    }
    return steps;
}

TEST_CASE("a change after an undo takes the place of what could be redone") {
    History history(draftOf(1));
    history.push(draftOf(2));
    history.push(draftOf(3));
    history.go(-2);
    CHECK(history.peek(-1) == nullptr);
    CHECK(history.peek(2)->layout->placements.size() == 3);
    history.push(draftOf(4));
    CHECK(history.peek(1) == nullptr);
    CHECK(history.peek(-1)->layout->placements.size() == 1);
}

TEST_CASE("the history is shorter for larger layouts, and keeps the newest drafts") {
    const auto [parts, steps] =
        GENERATE(table<std::size_t, int>({{10, 100}, {500, 49}, {20'000, 5}}));
    History history;
    for (int i = 0; i < 120; ++i) {
        history.push(draftOf(parts));
    }
    CHECK(stepsBack(history) == steps);
    CHECK(history.current().layout->placements.size() == parts);
}

}  // namespace
}  // namespace ark::app
