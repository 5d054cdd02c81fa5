// A thread for work that must not hold up the event loop.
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

    Worker(EventLoop& loop, Priority priority);
    /// Finishes the work that is queued.
    ~Worker();

    /// Runs `work` here, in turn. Then the loop calls `done` with its result, or `failed` with
    /// what either of them threw.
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

private:
    using Sequel = std::function<void()>;
    struct Task {
        std::function<Sequel()> work;
        Failed failed;
    };

    void enqueue(std::function<Sequel()> work, Failed failed);
    std::optional<Task> next();
    void perform(Task task);

    EventLoop& loop_;
    std::mutex mutex_;
    std::condition_variable wake_;
    std::deque<Task> tasks_;
    bool closing_ = false;
    std::thread thread_;
};

}  // namespace ark::hal
