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
    Searcher(hal::EventLoop& loop, const Settings& settings, const SessionRules& rules,
             JobMachine& machine, EventLog& log, hal::Worker::Failed broken)
        : loop_(loop),
          settings_(settings),
          rules_(rules),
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
    using Improved = std::function<void(const std::vector<Placement>&)>;

    /// These run on the search's thread.
    event::Nested run(const SearchTask& task, const TaskControl& control, const Improved& improved);
    std::shared_ptr<const Job> withStretchZones(const std::shared_ptr<const Job>& job,
                                                Messages& warnings) const;
    /// If the child fails, the layout is its last one or else the shuttle's, and a warning says
    /// why. `others` stand for the hides to come.
    NestResult find(const hal::JobRecord& record, const NestOptions& options, bool followsPlan,
                    std::vector<Hide> others, TaskControl control, const Improved& improved);
    /// Numbers the pairs, and runs the verifier.
    std::shared_ptr<Plan> verifiedPlan(const hal::JobRecord& record, NestResult& found,
                                       const TaskControl& control) const;
    /// Each from what `first` and the skins before it leave of the queue.
    std::vector<LaidSkin> planSkins(const SearchTask& task, const hal::JobRecord& first,
                                    const TaskControl& control);

    hal::EventLoop& loop_;
    const Settings& settings_;
    const SessionRules& rules_;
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
