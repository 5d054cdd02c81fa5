// Time for a search that passes with its work, and not with the speed of the computer.
#pragma once

#include <atomic>
#include <memory>

#include "core/nesting/options.h"

namespace ark::test {

/// The search has so many looks at the clock, and is stopped at look `stopAt`.
inline NestOptions countedTime(int looks, std::stop_source stop, int stopAt) {
    constexpr double secondsPerLook = 10;
    NestOptions options;
    options.seconds = looks * secondsPerLook;
    options.clock = [stop = std::move(stop), stopAt,
                     count = std::make_shared<std::atomic<int>>()]() mutable {
        const int look = ++*count;
        if (look == stopAt) {
            stop.request_stop();
        }
        return look * secondsPerLook;
    };
    return options;
}

}  // namespace ark::test
