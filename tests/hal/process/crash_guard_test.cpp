#include "hal/process/crash_guard.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <catch2/catch.hpp>
#include <thread>

namespace ark::hal {

TEST_CASE("the last act is done when another thread fails an assertion or lets an exception go") {
    const bool throws = GENERATE(false, true);
    auto* const acts = static_cast<int*>(
        mmap(nullptr, sizeof(int), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
    const pid_t child = fork();
    if (child == 0) {
        const rlimit noCore{};
        setrlimit(RLIMIT_CORE, &noCore);
        close(STDERR_FILENO);
        std::signal(SIGABRT, SIG_DFL);
        std::set_terminate(std::abort);
        const CrashGuard guard([acts] { ++*acts; });
        std::thread([throws] { throws ? throw std::runtime_error("lost") : std::abort(); }).join();
        _exit(0);
    }
    int status = 0;
    waitpid(child, &status, 0);
    CHECK(WTERMSIG(status) == SIGABRT);
    CHECK(*acts == 1);
    munmap(acts, sizeof(int));
}

}  // namespace ark::hal
