// The one way across the boundary: a task runs in a child process of its own, `arkworker NAME`.
//
// The child reads the task as JSON from its standard input. Each line of its output is a TaskLine,
// or is empty to show that it lives. SIGTERM asks it to finish with what it has.
#pragma once

#include "core/model/layout.h"
#include "hal/process/child.h"
#include "protocol/json/described.h"

namespace ark::app {

/// Beside these, a line has "progress" or "result".
struct TaskLine {
    Message error;
    /// The error is an InputError.
    bool badInput = false;
};
BOOST_DESCRIBE_STRUCT(TaskLine, (), (error, badInput))

/// The child has died, hung or run out of memory. What a task throws itself is no TaskFailure.
class TaskFailure : public Error {
public:
    TaskFailure(const Message& why, hal::ChildOutcome::End end) : Error(why), end_(end) {}

    hal::ChildOutcome::End end() const { return end_; }

private:
    hal::ChildOutcome::End end_;
};

struct TaskControl {
    /// Kills the child.
    std::stop_token abandon;
    std::stop_token finish;
    hal::ChildLimits limits{.seconds = 120, .silentSeconds = 20};
    std::filesystem::path folder = "/";
    std::function<void(const protocol::Field&)> onProgress;
};

protocol::json::value runTaskNamed(std::string_view name, const std::string& task,
                                   const TaskControl& control);

/// It waits for the child, so it is never called on the loop's thread.
template <class Task>
typename Task::Result runTask(const Task& task, const TaskControl& control) {
    const std::string text = protocol::toJsonLine(protocol::toValue(task));
    const protocol::json::value result = runTaskNamed(Task::name, text, control);
    return protocol::fromValue<typename Task::Result>(protocol::Field(result));
}

/// A child only proposes. Throws Error if it names a part that the order does not have.
void expectPartsOf(const CutList& list, const std::vector<Placement>& placements);

}  // namespace ark::app
