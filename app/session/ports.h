// What passes between the session, which does no I/O, and the rest of the daemon.
#pragma once

#include "app/planning/cut_plan.h"

namespace ark::app {

struct SearchTask {
    /// Comes back with each result, so that those of an abandoned search can be told apart.
    std::uint64_t ticket = 0;
    hal::JobRecord record;
    NestOptions options;
    /// Whether a layout that was planned for this hide in stock is the place to start from.
    bool followsPlan = true;
};

/// Why the leather on the table may not be what the job's layout was made for.
struct Doubts {
    Messages ofScan;
    /// Of the stretch zones that were estimated for it.
    Message ofZones;
    /// The camera has seen something else since, which was not taken.
    Message laterScan;
    /// Of the orders that it was nested for.
    Messages ofOrders;

    friend bool operator==(const Doubts&, const Doubts&) = default;
};

/// Answers come later, as events, and never during the call.
class SessionPorts {
public:
    virtual ~SessionPorts() = default;
    /// Answered by Improved any number of times, then by Nested or NestingFailed.
    virtual void search(SearchTask task) = 0;
    virtual void stopSearch() = 0;
    /// Answered by Saved or SaveFailed, in order.
    virtual void save(const hal::JobRecord& record, bool whole) = 0;
    virtual void saveDoubts(std::int64_t job, const Doubts& doubts) = 0;
    /// The same moves with a material's feeds.
    virtual Plan withFeeds(const Plan& plan, const std::string& material) const = 0;
    virtual void changed() = 0;
    /// Seconds since 1970.
    virtual double now() const = 0;
};

struct SessionRules {
    bool autoStart = false;
    NestOptions nesting;
    Box reach;
    bool holdOnSetAside = false;
    bool holdsGrain = true;
};

/// A hide in table coordinates, as it comes onto the table.
struct Arrival {
    Hide hide;
    std::string fingerprint;
    std::int64_t remnantOf = 0;
    /// The work offset under which it was located, if that was before now.
    std::optional<Point> workOffset = std::nullopt;
    Doubts doubts = {};
    hal::Origin origin = {};
};

}  // namespace ark::app
