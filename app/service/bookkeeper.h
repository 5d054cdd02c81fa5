// Writes each job's progress, and then what follows from it: the costing, the remnant in stock and
// the pruning of the history. Only the first of these can stop the table.
#pragma once

#include "app/service/stock_planner.h"

namespace ark::app {

class Bookkeeper {
public:
    Bookkeeper(hal::EventLoop& loop, const Settings& settings, Session& session,
               StorageQueue& queue, StockPlanner& planner, EventLog& log)
        : settings_(settings),
          session_(session),
          queue_(queue),
          planner_(planner),
          log_(log),
          timer_(loop),
          tasks_(loop) {}

    /// As SessionPorts::save().
    void save(const hal::JobRecord& record, bool whole);
    /// Makes the accounts that are still open.
    void catchUp();
    /// Tells the session which remnants are in stock, once all that is queued is written.
    void readRemnants(const std::function<void()>& next);
    /// To be called after each change of the session. It changes nothing during the call.
    void follow();
    /// Waits until each closed job is costed and its remnant stocked, or that has failed. After an
    /// abort on the way to the first part, that needs the head to have stopped.
    void whenSettled(std::function<void()> next);
    /// A test cut has begun.
    void noteTestCut(const VerifiedCut& cut);

    /// Why accounts are still open.
    const Messages& arrears() const { return arrears_; }

private:
    /// The head's way to the first part of a job, and that part's moves.
    struct Approach {
        Point from;
        PartPath path;

        bool hasNotEndedAt(Point head) const;
    };

    void closeEach(std::vector<hal::OpenAccount> open, const Messages& failures);
    void endClosing(Messages failures);
    void release();
    bool hasStopped() const;
    void decide();

    const Settings& settings_;
    Session& session_;
    StorageQueue& queue_;
    StockPlanner& planner_;
    EventLog& log_;

    Messages arrears_;
    bool closing_ = false;
    bool closesAgain_ = false;
    std::optional<Approach> approach_;
    /// Aborted during the approach, so the head's resting place tells whether its hide is cut.
    std::optional<hal::JobRecord> undecided_;
    std::uint64_t reportsAtAbort_ = 0;
    std::vector<std::function<void()>> waiting_;
    hal::Timer timer_;
    TaskQueue tasks_;
};

}  // namespace ark::app
