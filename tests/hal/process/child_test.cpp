#include "hal/process/child.h"

#include <fcntl.h>
#include <pthread.h>

#include <catch2/catch.hpp>

#include "hal/client/descriptor.h"
#include "hal/process/work_folder.h"

namespace ark::hal {
namespace {

using End = ChildOutcome::End;

ChildOutcome shell(const std::string& script, const ChildLimits& limits = {},
                   const std::stop_token& stop = {}) {
    return runChild("/bin/sh", {"-c", script}, WorkFolder().path(), limits, stop);
}

}  // namespace

TEST_CASE("a child's status and both its streams come back, and its folder goes away") {
    const ChildOutcome outcome = shell("printf %s \"$PWD\"; echo bad >&2; echo x > file; exit 2");
    CHECK(outcome.end == End::Exited);
    CHECK(outcome.status == 2);
    CHECK(outcome.err == "bad\n");
    CHECK_THAT(outcome.out, Catch::Contains("/ark-"));
    CHECK(!std::filesystem::exists(outcome.out));
    CHECK_THROWS_WITH(runChild("/no/such", {}, "/", {}, {}),
                      Catch::Contains("cannot start /no/such"));
}

TEST_CASE("a child reads its input, is heard line by line, and is ended if it falls silent") {
    std::vector<std::string> lines;
    const ChildTalk talk{"one\ntwo\nrest",
                         [&](std::string_view line) { lines.emplace_back(line); }};
    CHECK(runChild("/bin/cat", {}, "/", {}, {}, talk).out == "rest");
    CHECK(lines == std::vector<std::string>{"one", "two"});
    CHECK(shell("exec /bin/sleep 600", {.silentSeconds = 0.05}).end == End::TimedOut);
}

TEST_CASE("a child that does not heed the request to finish is ended") {
    std::stop_source source;
    source.request_stop();
    const ChildTalk talk{.finish = source.get_token()};
    CHECK(runChild("/bin/sleep", {"600"}, "/", {.seconds = 600, .graceSeconds = 0.05}, {}, talk)
              .end == End::TimedOut);
}

TEST_CASE("a child gets none of our descriptors") {
    const Descriptor ours(open("/dev/null", O_RDONLY));
    CHECK(shell("test -e /proc/self/fd/" + std::to_string(ours.get())).status == 1);
    CHECK(shell("test -e /proc/self/fd/2").status == 0);
}

TEST_CASE("a child does not hold our lock even before its program starts") {
    static int watched = -1;
    const Descriptor lock(open("/", O_RDONLY | O_CLOEXEC));
    watched = lock.get();
    pthread_atfork(nullptr, nullptr, [] {
        if (watched >= 0 && fcntl(watched, F_GETFD) >= 0) {
            _exit(99);
        }
    });
    const int status = shell("exit 0").status;
    watched = -1;
    CHECK(status == 0);
    CHECK(fcntl(lock.get(), F_GETFD) >= 0);
}

TEST_CASE("a child is the first to be killed for want of memory") {
    CHECK(shell("exec /bin/cat /proc/self/oom_score_adj").out == "1000\n");
}

TEST_CASE("a child is ended at its limits, or when it is called off") {
    CHECK(shell("exec /bin/sleep 600", {.seconds = 0.05}).end == End::TimedOut);
    CHECK(shell("while :; do echo 0123456789; done", {.fileBytes = 1000}).end == End::WroteTooMuch);
    CHECK(shell("kill -SEGV $$").end == End::Crashed);
    std::stop_source source;
    source.request_stop();
    CHECK(shell("exec /bin/sleep 600", {}, source.get_token()).end == End::Stopped);
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
    CHECK(shell("ulimit -d", {.memoryBytes = 64 << 20}).out == "65536\n");
#endif
}

}  // namespace ark::hal
