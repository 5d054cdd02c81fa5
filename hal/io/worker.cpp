#include "hal/io/worker.h"

#include <sys/resource.h>
#include <unistd.h>

namespace ark::hal {

Worker::Worker(EventLoop& loop, Priority priority, Failed broken)
    : loop_(loop), priority_(priority), broken_(std::move(broken)) {}

void Worker::serve() {
    if (priority_ == Priority::Low) {
        // On Linux this is per thread: on one core, the loop then goes first.
        setpriority(PRIO_PROCESS, gettid(), getpriority(PRIO_PROCESS, 0) + 5);
    }
    while (std::optional<Task> task = next()) {
        perform(std::move(*task));
    }
}

Worker::~Worker() {
    {
        const std::lock_guard lock(mutex_);
        closing_ = true;
    }
    wake_.notify_one();
    if (thread_.joinable()) {
        thread_.join();
    }
}

void Worker::enqueue(std::function<Sequel()> work, Failed failed) {
    if (!thread_.joinable()) {
        thread_ = std::thread(&Worker::serve, this);
    }
    {
        const std::lock_guard lock(mutex_);
        tasks_.push_back({std::move(work), std::move(failed)});
    }
    wake_.notify_one();
}

std::optional<Worker::Task> Worker::next() {
    std::unique_lock lock(mutex_);
    wake_.wait(lock, [&] { return closing_ || (!tasks_.empty() && !resultOnLoop_); });
    if (tasks_.empty()) {
        return std::nullopt;
    }
    Task task = std::move(tasks_.front());
    tasks_.pop_front();
    resultOnLoop_ = true;
    return task;
}

void Worker::perform(Task task) {
    Sequel sequel;
    std::exception_ptr failure;
    try {
        sequel = task.work();
    } catch (const std::exception&) {
        failure = std::current_exception();
    }
    // The task goes along, so that whatever it holds is released on the loop's thread.
    loop_.post([this, sequel = std::move(sequel), failure = std::move(failure),
                task = std::move(task)]() mutable {
        try {
            if (failure) {
                std::rethrow_exception(failure);
            }
            sequel();
        } catch (const std::exception& error) {
            if (!failure && !broken_) {
                throw;
            }
            (failure ? task.failed : broken_)(error);
        }
        sequel = nullptr;
        task = {};
        resultTaken();
    });
}

void Worker::resultTaken() {
    {
        const std::lock_guard lock(mutex_);
        resultOnLoop_ = false;
    }
    wake_.notify_one();
}

bool mayLowerPriority() {
    return setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0)) == 0;
}

}  // namespace ark::hal
