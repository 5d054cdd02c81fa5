// What passes between the session, which does no I/O, and the rest of the daemon.
#pragma once

#include "app/planning/cut_plan.h"
#include "app/session/arrival.h"
#include "app/session/order_queue.h"

namespace ark::app {

struct SearchTask {
    /// Comes back with each result, so that those of an abandoned search can be told apart.
    std::uint64_t ticket = 0;
    hal::JobRecord record;
    NestOptions options;
    /// Whether a layout that was planned for this hide in stock is the place to start from.
    bool followsPlan = true;
    /// The layout that the skin got while it waited. It is verified, and no search runs.
    std::optional<Layout> given = std::nullopt;
    /// The skins to plan after this hide, from what it leaves of the queue.
    std::vector<LaidSkin> skins = {};
    OrderQueue queue = {};
};

/// Answers come later, as events, and never during the call.
class SessionPorts {
public:
    virtual ~SessionPorts() = default;
    /// Answered by Improved any number of times, then by Nested or NestingFailed.
    virtual void search(SearchTask task) = 0;
    virtual void stopSearch() = 0;
    /// Answered by Saved or SaveFailed, in order. `whole` also writes the skins that wait.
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
    Box table = reach;
    /// The cutter moves the material on when a job has run to its end.
    bool advancesAtEnd = false;
    Gantry gantry = {};

    bool hasMovedOn(const hal::JobRecord& job) const {
        return advancesAtEnd && job.stage == hal::JobStage::Done && job.startedAt > 0;
    }
};

}  // namespace ark::app
