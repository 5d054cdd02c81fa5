#include "hal/process/crash_guard.h"

#include <atomic>

namespace ark::hal {
namespace {

/// A signal handler takes no argument of ours.
std::atomic<const CrashGuard*>& armedGuard() {
    static std::atomic<const CrashGuard*> guard = nullptr;
    return guard;
}

}  // namespace

CrashGuard::CrashGuard(std::function<void()> lastAct) : lastAct_(std::move(lastAct)) {
    for (const int signal : {SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS, SIGQUIT,
                             SIGXCPU, SIGALRM, SIGUSR1, SIGUSR2}) {
        sigaction(signal, nullptr, &earlier_[signal]);
    }
    armedGuard() = this;
    struct sigaction action {};
    action.sa_handler = handle;
    for (const auto& [signal, earlier] : earlier_) {
        if (earlier.sa_handler != SIG_IGN) {
            sigaction(signal, &action, nullptr);
        }
    }
}

CrashGuard::~CrashGuard() {
    restore();
    armedGuard() = nullptr;
}

void CrashGuard::handle(int signal) {
    if (const CrashGuard* const guard = armedGuard()) {
        guard->lastAct_();
        guard->restore();
    }
    raise(signal);  // it is delivered when we return
}

void CrashGuard::restore() const {
    for (const auto& [signal, earlier] : earlier_) {
        sigaction(signal, &earlier, nullptr);
    }
}

}  // namespace ark::hal
