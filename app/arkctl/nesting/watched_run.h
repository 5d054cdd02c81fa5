// Nesting with a progress bar, and Ctrl-C to take what there is.
#pragma once

#include <csignal>

#include "core/stock/lot_plan.h"

namespace ark::app {

/// While it lives, SIGINT and SIGTERM end the search and not the program.
class WatchedRun {
public:
    /// `record` is as for printWarnings().
    explicit WatchedRun(Messages* record);
    WatchedRun(const WatchedRun&) = delete;
    WatchedRun& operator=(const WatchedRun&) = delete;
    ~WatchedRun();

    Layout nest(const Job& job, const NestOptions& options);
    /// `leather` has an entry for each job.
    LotLayouts plan(std::span<const Job> jobs, std::span<const Provenance> leather,
                    const NestOptions& options);

private:
    /// Shows `words` beside the bar until `finished` says so.
    void watch(double seconds, const std::function<bool()>& finished,
               const std::function<std::string()>& words);

    Messages* record_;
    sigset_t signals_{};
    sigset_t before_{};
    std::stop_source stop_;
};

}  // namespace ark::app
