// The daemon's log, on standard error and in its state folder.
#pragma once

#include <spdlog/logger.h>

#include "app/settings/settings.h"

namespace spdlog::details {
class thread_pool;  // NOLINT(readability-identifier-naming)
}

namespace ark::app {

/// Lines are written by a thread of their own and dropped if it falls behind, so a slow disk
/// never delays the controller.
class Log {
public:
    explicit Log(const Settings& settings);
    Log(const Log&) = delete;
    Log& operator=(const Log&) = delete;
    /// The writer finishes its queue and is joined before the sinks go.
    ~Log() { writer_.reset(); }

    spdlog::logger& logger() { return *logger_; }

private:
    std::shared_ptr<spdlog::details::thread_pool> writer_;
    std::shared_ptr<spdlog::logger> logger_;
};

}  // namespace ark::app
