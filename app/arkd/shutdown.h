// The one way out of the daemon, which leaves no machine running.
#pragma once

#include <atomic>

#include "app/service/controller_waits.h"
#include "app/service/event_log.h"
#include "app/service/parts.h"
#include "hal/io/supervisor.h"
#include "hal/process/crash_guard.h"

namespace ark::app {

class Shutdown {
public:
    Shutdown(const Parts& parts, const hal::Supervisor& supervisor);

    /// Runs the loop until a signal or an exception ends it. Returns the exit status.
    int runLoop();

private:
    enum class Cause {
        /// All is sound, so the session holds the machine and the controller's report is awaited.
        Signal,
        /// It left the loop, which cannot be trusted to run again.
        Exception,
        /// We are in a signal handler, on any thread.
        Crash,
    };

    /// May be called again, for any cause.
    void take(Cause cause);
    void holdIfMoving();
    void holdUntilStill(double deadline);

    hal::Protocol protocol_;
    hal::EventLoop& loop_;
    spdlog::logger& log_;
    hal::Link& link_;
    Session& session_;
    ControllerWaits& waits_;
    const hal::Supervisor& supervisor_;
    hal::Timer timer_;
    std::atomic<bool> begun_ = false;
    hal::CrashGuard guard_;
};

}  // namespace ark::app
