#include "app/arkctl/nesting/watched_run.h"

#include <fmt/core.h>

#include <atomic>
#include <future>

#include "app/cli/console.h"
#include "core/nesting/nest.h"

namespace ark::app {

WatchedRun::WatchedRun() {
    sigemptyset(&signals_);
    sigaddset(&signals_, SIGINT);
    sigaddset(&signals_, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &signals_, &before_);
}

WatchedRun::~WatchedRun() {
    pthread_sigmask(SIG_SETMASK, &before_, nullptr);
}

Layout WatchedRun::nest(const Job& job, const NestOptions& options) {
    using namespace std::chrono;
    const auto start = steady_clock::now();
    std::atomic<double> yield = 0;
    const NestControl control{stop_.get_token(), [&](const std::vector<Placement>& placements) {
                                  yield = yieldPercent(job, placements);
                              }};
    std::future<Layout> search =
        std::async(std::launch::async, [&] { return ark::nest(job, options, control); });
    const ProgressBar bar;
    while (search.wait_for(milliseconds(50)) != std::future_status::ready) {
        const timespec now{};
        if (sigtimedwait(&signals_, nullptr, &now) > 0) {
            stop_.request_stop();
        }
        const double seconds = duration<double>(steady_clock::now() - start).count();
        bar.show(seconds / std::max(options.seconds, 0.1),
                 fmt::format("{:.1f} s, yield {:.1f} %; Ctrl-C takes it", seconds, yield.load()));
    }
    return search.get();
}

}  // namespace ark::app
