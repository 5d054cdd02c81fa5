// Keeps the plan over the stock up to date.
#pragma once

#include <stop_token>

#include "app/service/status_feed.h"
#include "app/service/storage_queue.h"
#include "app/tasks/search_tasks.h"
#include "app/tasks/task_queue.h"

namespace ark::app {

class StockPlanner {
public:
    /// Told why no plan was made; empty if one was.
    using Ended = std::function<void(const Message& failure)>;

    StockPlanner(hal::EventLoop& loop, const Settings& settings, const Session& session,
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

    /// The plan of the order in hand.
    std::optional<protocol::PlanStatus> report() const;

private:
    /// What a plan was made for.
    struct Basis {
        std::int64_t orderNumber = 0;
        std::string lot;
        std::string colour;
        double seconds = 0;
        /// For an order that names no colour.
        std::optional<std::string> chosenColour = std::nullopt;
    };

    bool isForOrderInHand() const;
    Tally doneOrUnderWay() const;
    void followJob(const hal::JobRecord& job);
    void checkSteps();
    void markOutdated();
    void solve(const Basis& basis, const Tally& done, const std::stop_token& stop);
    void take(const Basis& basis, const Tally& done, StockPlan plan, const std::stop_token& stop);
    void end(const Message& failure, const std::stop_token& stop);
    static std::string note(const Basis& basis, const protocol::StockFigures& figures,
                            bool outdated);

    const Settings& settings_;
    const Session& session_;
    StorageQueue& queue_;
    StatusFeed& feed_;
    EventLog& log_;

    Basis basis_;
    /// Those that are still to cut.
    std::vector<hal::StockName> hides_;
    protocol::StockFigures figures_;
    bool awaitsAccounts_ = false;
    bool outdated_ = false;
    Message failure_;
    /// The job at whose arrival the stored steps were last read.
    std::optional<std::int64_t> lastChecked_;
    std::int64_t lastStarted_ = 0;
    std::int64_t lastClosed_ = 0;
    /// Not empty while a search runs.
    std::vector<Ended> waiting_;
    /// Those removed or reported missing while it runs.
    std::vector<std::int64_t> lost_;
    std::stop_source stop_;
    /// Last, so that its thread ends first.
    TaskQueue tasks_;
};

}  // namespace ark::app
