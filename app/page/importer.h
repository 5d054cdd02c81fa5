// Reads the operator's pattern files, in the worker: the daemon holds no importer.
#pragma once

#include "app/commands/declaration.h"
#include "app/tasks/task_queue.h"

namespace ark::app {

CommandDeclarations patternCommands();

/// Used on the loop's thread only.
class Importer {
public:
    explicit Importer(hal::EventLoop& loop) : tasks_(loop) {}

    /// `files` is the pattern, and then the table of quantities if the request names one. Of a
    /// "delivery", they are the supplier's list and our hides. Answers once, or throws before it
    /// has.
    void read(const Request& request, std::string files, const Reply& reply);

private:
    int waiting_ = 0;
    /// Its own thread, so that a slow file holds up neither a hide nor an edit.
    TaskQueue tasks_;
};

}  // namespace ark::app
