#include "app/arkctl/nesting/watched_run.h"

#include <atomic>
#include <future>

#include "app/arkctl/nesting/summary.h"
#include "app/cli/console.h"
#include "core/search/nest.h"

namespace ark::app {
namespace {

template <class Result>
bool endsSoon(const std::future<Result>& work) {
    return work.wait_for(std::chrono::milliseconds(50)) == std::future_status::ready;
}

}  // namespace

WatchedRun::WatchedRun(Messages* record) : record_(record) {
    sigemptyset(&signals_);
    sigaddset(&signals_, SIGINT);
    sigaddset(&signals_, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &signals_, &before_);
}

WatchedRun::~WatchedRun() {
    pthread_sigmask(SIG_SETMASK, &before_, nullptr);
}

void WatchedRun::watch(double seconds, const std::function<bool()>& finished,
                       const std::function<std::string()>& words) {
    using namespace std::chrono;
    const auto start = steady_clock::now();
    const ProgressBar bar;
    while (!finished()) {
        const timespec now{};
        if (sigtimedwait(&signals_, nullptr, &now) > 0) {
            stop_.request_stop();
        }
        const double spent = duration<double>(steady_clock::now() - start).count();
        bar.show(spent / std::max(seconds, 0.1), localText("progress_time", spent, words()));
    }
}

Layout WatchedRun::nest(const Job& job, const NestOptions& options) {
    std::atomic<double> yield = 0;
    const NestControl control{stop_.get_token(), [&](const std::vector<Placement>& placements) {
                                  yield = yieldPercent(job, placements);
                              }};
    std::future<Layout> search =
        std::async(std::launch::async, [&] { return ark::nest(job, options, control); });
    watch(
        options.seconds, [&] { return endsSoon(search); },
        [&] { return localText("progress_yield", yield.load()); });
    return search.get();
}

LotLayouts WatchedRun::plan(std::span<const Job> jobs, std::span<const Provenance> leather,
                            const NestOptions& options) {
    std::mutex mutex;
    PlanProgress progress;
    const PlanControl control{stop_.get_token(),
                              [&](const std::vector<Unplaced>& barred) {
                                  ProgressBar().wipe();
                                  warnOfUnplaceable(jobs.front().list, barred, record_);
                              },
                              [&](const PlanProgress& better) {
                                  const std::lock_guard lock(mutex);
                                  progress = better;
                              }};
    std::future<LotLayouts> search = std::async(
        std::launch::async, [&] { return planOverLots(jobs, leather, options, control); });
    watch(
        options.seconds * static_cast<double>(jobs.size()), [&] { return endsSoon(search); },
        [&] {
            const std::lock_guard lock(mutex);
            return localText("progress_pile", progress.partsPlaced, progress.hidesUsed,
                             progress.yield);
        });
    return search.get();
}

}  // namespace ark::app
