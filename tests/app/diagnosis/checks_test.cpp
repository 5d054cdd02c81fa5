#include "app/diagnosis/checks.h"

#include <catch2/catch.hpp>

namespace ark::app {
namespace {

TEST_CASE("a clock that is unset, or far from the last job's time, is reported") {
    constexpr double day = 86'400;
    constexpr double today = 21'000 * day;
    const auto verdict = [](double now, double lastJob) {
        return std::string(checkClock(now, lastJob).at("verdict").as_string());
    };
    CHECK(verdict(today, 0) == "ok");
    CHECK(verdict(today, today - 30 * day) == "ok");
    CHECK(verdict(today, 60) == "ok");
    CHECK(verdict(60, 0) == "fault");
    CHECK(verdict(today, today + 2 * day) == "warning");
    CHECK(verdict(today + 3650 * day, today) == "warning");
}

}  // namespace
}  // namespace ark::app
