// Nesting with a progress bar, and Ctrl-C to take what there is.
#pragma once

#include <csignal>

#include "core/nesting/options.h"

namespace ark::app {

/// While it lives, SIGINT and SIGTERM end the search and not the program.
class WatchedRun {
public:
    WatchedRun();
    WatchedRun(const WatchedRun&) = delete;
    WatchedRun& operator=(const WatchedRun&) = delete;
    ~WatchedRun();

    Layout nest(const Job& job, const NestOptions& options);

private:
    sigset_t signals_{};
    sigset_t before_{};
    std::stop_source stop_;
};

}  // namespace ark::app
