// A thread that waits for one child at a time. It ends its child when it goes.
#pragma once

#include "app/tasks/run_task.h"
#include "hal/io/worker.h"

namespace ark::app {

class TaskQueue {
public:
    explicit TaskQueue(hal::EventLoop& loop, hal::Worker::Failed broken = nullptr)
        : worker_(loop, hal::Worker::Priority::Low, std::move(broken)) {}
    ~TaskQueue() { closing_.request_stop(); }

    /// As Worker::attempt(). `work` is given the control for the tasks that it runs.
    template <class Work, class Finish>
    void attempt(Work work, Finish finish, const hal::Worker::Failed& failed) {
        worker_.attempt(
            [work = std::move(work), closing = closing_.get_token()]() mutable {
                return work(TaskControl{closing});
            },
            std::move(finish), failed);
    }

    template <class Task, class Finish>
    void run(Task task, Finish finish, const hal::Worker::Failed& failed) {
        attempt(
            [task = std::move(task)](const TaskControl& control) { return runTask(task, control); },
            std::move(finish), failed);
    }

private:
    std::stop_source closing_;
    hal::Worker worker_;
};

}  // namespace ark::app
