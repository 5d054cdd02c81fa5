// A last act before the process dies of a failed assertion, an exception that nothing catches, a
// bad address, the watchdog or another fatal signal, on any thread.
#pragma once

#include <csignal>
#include <functional>
#include <map>

namespace ark::hal {

/// One at a time. The process then dies as it would have, with a core dump if those are on.
class CrashGuard {
public:
    /// `lastAct` runs in a signal handler, so it may neither allocate nor lock.
    explicit CrashGuard(std::function<void()> lastAct);
    CrashGuard(const CrashGuard&) = delete;
    CrashGuard& operator=(const CrashGuard&) = delete;
    ~CrashGuard();

private:
    static void handle(int signal);
    void restore() const;

    std::function<void()> lastAct_;
    std::map<int, struct sigaction> earlier_;
};

}  // namespace ark::hal
