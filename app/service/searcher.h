// Runs the search for a layout in a child process, and verifies what it proposes.
#pragma once

#include <stop_token>

#include "app/service/event_log.h"
#include "app/service/recent_hides.h"
#include "app/tasks/search_tasks.h"
#include "app/tasks/task_queue.h"

namespace ark::app {

class Searcher {
public:
    Searcher(hal::EventLoop& loop, const Settings& settings, JobMachine& machine, EventLog& log,
             hal::Worker::Failed broken)
        : loop_(loop),
          settings_(settings),
          machine_(machine),
          log_(log),
          tasks_(loop, std::move(broken)) {}
    ~Searcher() {
        stop();
        abandon_.request_stop();
    }

    /// Its results reach the job machine as events.
    void search(SearchTask task);
    void stop() { stop_.request_stop(); }

private:
    /// These run on the search's thread.
    std::shared_ptr<const Job> withStretchZones(const SearchTask& task);
    /// If the child fails, the layout is its last one or else the shuttle's, and `trouble` says
    /// why.
    NestResult find(const SearchTask& task, const Job& job, TaskControl control,
                    const std::function<void(const std::vector<Placement>&)>& improved,
                    Message& trouble);

    hal::EventLoop& loop_;
    const Settings& settings_;
    JobMachine& machine_;
    EventLog& log_;
    /// The first ends the search with its best layout; the second, whose result nobody awaits.
    std::stop_source stop_;
    std::stop_source abandon_;
    RecentHides recentHides_;
    /// Last, so that its thread ends first.
    TaskQueue tasks_;
};

}  // namespace ark::app
