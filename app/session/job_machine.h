// The life of a job, as a state machine without I/O. transitions.cpp lists what each event does.
#pragma once

#include "app/session/interlock.h"
#include "app/session/job_events.h"
#include "app/session/job_states.h"
#include "app/session/order_tracker.h"

namespace ark::app {

/// The names that the status gives. A fault of the database hides every other state.
enum class State { Idle, Nesting, Ready, Cutting, Paused, Fault };

std::string_view nameOf(State state);

/// What the transitions work on.
struct JobContext {
    const SessionRules& rules;
    hal::Driver& driver;
    SessionPorts& ports;
    CurrentJob& job;
    OrderTracker& order;
    TableLoad& table;
    OffsetGuard& offsets;
    const Interlock& interlock;
    std::uint64_t lastTicket = 0;
};

class JobMachine {
public:
    explicit JobMachine(const JobContext& context) : context_(context) {}

    /// Throws protocol::Refusal in a state that forbids the event, and then changes nothing.
    void handle(JobEvent event);

    const JobState& state() const { return state_; }
    State named() const;
    /// Why it is in this state, if that is not obvious.
    Message message() const;
    /// Throws protocol::Refusal if another hide or order cannot be taken now.
    void expectTableFree() const;

private:
    /// A hold is asked for, but the controller has not reported it.
    bool isStillHolding() const;
    void enter(std::optional<JobState> next);

    JobContext context_;
    JobState state_;
};

}  // namespace ark::app
