// Keeps the plan over the stock up to date, and improves it while the knife cuts.
#pragma once

#include <stop_token>

#include "app/planning/stock_plan.h"
#include "app/service/status_feed.h"
#include "app/service/storage_queue.h"
#include "app/tasks/search_tasks.h"
#include "app/tasks/task_queue.h"

namespace ark::app {

class StockPlanner {
public:
    /// Told why no plan was made; empty if one was.
    using Ended = std::function<void(const Message& failure)>;

    StockPlanner(hal::EventLoop& loop, const Settings& settings, Session& session,
                 StorageQueue& queue, StatusFeed& feed, EventLog& log)
        : settings_(settings),
          session_(session),
          queue_(queue),
          feed_(feed),
          log_(log),
          tasks_(loop) {}
    ~StockPlanner() { stop_.request_stop(); }

    /// `last` is the last job, whose events have been dealt with.
    void recover(const hal::Storage& storage, const std::optional<hal::JobRecord>& last);
    /// Takes the place of a search that is running, whose callers get this one's result.
    /// Without `colour`, an order that names none keeps that of its last plan.
    void plan(double seconds, std::optional<std::string> colour, Ended ended);
    /// A cut part has gone back to the order, so the rest is planned again.
    void partReturned();
    /// The same if the hide, which has been removed or reported missing, is in the plan.
    void hideLost(std::int64_t number);
    /// To be called after each change of the session.
    void follow();

    /// While a job's remnant is on its way into the stock, no plan begins by itself.
    void awaitAccounts(bool awaits);

    /// None unless an order of the queue has a plan, or is getting one.
    std::optional<protocol::PlanStatus> report() const;
    /// By the plan, with the hide under the knife; without one that is up to date, an estimate.
    std::optional<int> hidesNeeded(const hal::OrderRecord& order) const;
    /// As in PlanNote.
    const protocol::json::value& figuresByOrder() const { return note_.byOrder; }

private:
    struct Search {
        StockPlanTask task;
        /// What was cut or under way when it began.
        std::vector<int> done;
        std::stop_token stop;
    };

    bool isForQueue() const;
    bool isWanted() const;
    bool waitsForHide() const;
    std::optional<int> hidesToGo() const;
    std::string queueKey() const;
    std::vector<int> doneOrUnderWay() const;
    void followJob(const hal::JobRecord& job);
    void checkSteps();
    void warnOfPlan();
    void markOutdated();
    void replan(StockPlanTask task, Ended ended);
    void followImprovement();
    void search(StockPlanTask task);
    void solve(const Search& search);
    void take(const Search& search, StockPlan plan);
    void end(const Search& search, const Message& failure);

    const Settings& settings_;
    Session& session_;
    StorageQueue& queue_;
    StatusFeed& feed_;
    EventLog& log_;

    PlanNote note_;
    /// Those that are still to cut.
    std::vector<hal::StockName> hides_;
    bool awaitsAccounts_ = false;
    Message failure_;
    /// The queue for which a plan was last tried.
    std::string queueTried_;
    /// The job at whose arrival the stored steps were last read.
    std::optional<std::int64_t> lastChecked_;
    std::int64_t lastStarted_ = 0;
    std::int64_t lastClosed_ = 0;
    /// Not empty while a search runs that is more than an improvement.
    std::vector<Ended> waiting_;
    /// The job during whose cut the last improvement began, and whether that still runs.
    std::int64_t lastImproved_ = 0;
    bool improving_ = false;
    /// Those removed or reported missing while a search runs.
    std::vector<std::int64_t> lost_;
    std::stop_source stop_;
    std::stop_source finish_;
    /// Last, so that its thread ends first.
    TaskQueue tasks_;
};

}  // namespace ark::app
