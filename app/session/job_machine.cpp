#include "app/session/job_machine.h"

#include <array>
#include <cstdlib>

#include "app/session/invariants.h"
#include "app/session/transitions.h"
#include "protocol/control/messages.h"

namespace ark::app {

std::string_view nameOf(State state) {
    constexpr std::array names{"idle", "nesting", "ready", "cutting", "paused", "fault"};
    return names.at(static_cast<std::size_t>(state));
}

void JobMachine::handle(JobEvent event) {
    if (std::holds_alternative<event::HideArrived>(event) ||
        std::holds_alternative<event::NestAgain>(event)) {
        expectTableFree();
    }
    enter(transition(context_, state_, event));
    while (std::optional<JobState> next = transitionByItself(context_, state_)) {
        enter(std::move(next));
    }
    if (!invariantsHold(context_.job, state_)) {
        std::abort();  // which holds the machine
    }
}

void JobMachine::enter(std::optional<JobState> next) {
    if (next) {
        state_ = std::move(*next);
        context_.job.runCutTimer(std::holds_alternative<state::Cutting>(state_));
    }
    context_.ports.changed();
}

State JobMachine::named() const {
    using enum State;
    // In the order of JobState.
    constexpr std::array names{Idle, Nesting, Fault, Ready, Cutting, Paused, Fault};
    static_assert(names.size() == std::variant_size_v<JobState>);
    if (!context_.job.storageFault().empty()) {
        return Fault;
    }
    return isStillHolding() ? Cutting : names.at(state_.index());
}

bool JobMachine::isStillHolding() const {
    return std::holds_alternative<state::Paused>(state_) && context_.driver.status().holding;
}

Message JobMachine::message() const {
    const Message& fault = context_.job.storageFault();
    if (!fault.empty()) {
        return fault;
    }
    return isStillHolding() ? coded("hold_not_reported") : causeOf(state_);
}

void JobMachine::expectTableFree() const {
    context_.job.expectStored();
    refuseFor(context_.interlock.runningMove());
    if (stateAs<state::CutBegun>(state_) != nullptr) {
        throw protocol::Refusal(coded("table_busy", context_.job->job->hide.id(),
                                      coded("state." + std::string(nameOf(named())))));
    }
}

}  // namespace ark::app
