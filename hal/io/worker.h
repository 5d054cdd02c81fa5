// A thread for work that must not hold up the event loop. It starts with its first work.
#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <thread>

#include "hal/io/event_loop.h"

namespace ark::hal {

class Worker {
public:
    using Failed = std::function<void(const std::exception&)>;
    enum class Priority { Normal, Low };

    /// `broken` is told of what a `done` of run() throws. Without it, that leaves the loop.
    Worker(EventLoop& loop, Priority priority, Failed broken = nullptr);
    /// Finishes the work that is queued.
    ~Worker();

    /// Runs `work` here, in turn. Then the loop calls either `done` with its result or `failed`
    /// with what it threw, and never both. The next work waits for that, so results never pile up.
    template <class Work, class Done>
    void run(Work work, Done done, Failed failed) {  // NOLINT(performance-unnecessary-value-param)
        enqueue(
            [work = std::move(work), done = std::move(done)]() mutable -> Sequel {
                return [result = work(), done = std::move(done)]() mutable {
                    done(std::move(result));
                };
            },
            std::move(failed));
    }

    /// For a request whose last step runs on the loop and may still refuse it. `finish` must throw
    /// only before it has answered; `failed` then answers in its place.
    template <class Work, class Finish>
    void attempt(Work work, Finish finish, const Failed& failed) {
        run(
            std::move(work),
            [finish = std::move(finish), failed](auto result) mutable {
                try {
                    finish(std::move(result));
                } catch (const std::exception& error) {
                    failed(error);
                }
            },
            failed);
    }

private:
    using Sequel = std::function<void()>;
    struct Task {
        std::function<Sequel()> work;
        Failed failed;
    };

    void enqueue(std::function<Sequel()> work, Failed failed);
    void serve();
    std::optional<Task> next();
    void perform(Task task);
    void resultTaken();

    EventLoop& loop_;
    Priority priority_;
    Failed broken_;
    std::mutex mutex_;
    std::condition_variable wake_;
    std::deque<Task> tasks_;
    bool closing_ = false;
    bool resultOnLoop_ = false;
    std::thread thread_;
};

/// False if a filter of system calls keeps every thread and child at the normal priority.
bool mayLowerPriority();

}  // namespace ark::hal
