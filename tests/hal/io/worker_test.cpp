#include "hal/io/worker.h"

#include <atomic>
#include <catch2/catch.hpp>

namespace ark::hal {
namespace {

TEST_CASE("a worker's job ends once, whichever of its halves throws") {
    EventLoop loop;
    std::string news;
    const auto noting = [&](const char* who) {
        return [&news, who](const std::exception& error) {
            news += std::string(who) + " " + error.what() + "; ";
        };
    };
    const auto succeed = [] { return 1; };
    const auto refuse = [](int) { throw std::runtime_error("late"); };
    Worker worker(loop, Worker::Priority::Normal, noting("broken"));
    worker.run([]() -> int { throw std::runtime_error("early"); }, refuse, noting("failed"));
    worker.run(succeed, refuse, noting("failed"));
    worker.attempt(succeed, refuse, noting("refused"));
    worker.run(
        succeed, [&](int) { loop.stop(); }, noting("failed"));
    loop.run([] {});
    CHECK(news == "failed early; broken late; refused late; ");
}

TEST_CASE("a worker begins no job while its last result waits for the loop") {
    EventLoop loop;
    constexpr int jobs = 200;
    std::atomic<int> made = 0;
    int taken = 0;
    int mostWaiting = 0;
    Worker worker(loop, Worker::Priority::Normal);
    for (int i = 0; i < jobs; ++i) {
        worker.run([&] { return ++made; },
                   [&](int) {
                       std::this_thread::yield();
                       mostWaiting = std::max(mostWaiting, made - taken);
                       if (++taken == jobs) {
                           loop.stop();
                       }
                   },
                   nullptr);
    }
    loop.run([] {});
    CHECK(mostWaiting == 1);
}

}  // namespace
}  // namespace ark::hal
