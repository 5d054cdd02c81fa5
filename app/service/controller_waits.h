// Holds commands back until the controller has come to rest, answered, held or homed.
#pragma once

#include "app/session/session.h"

namespace ark::app {

class ControllerWaits {
public:
    enum class Poll { Answered, Silent, Impossible, Cancelled };
    using Homed = std::function<void(bool done, const Message& remark)>;

    ControllerWaits(hal::EventLoop& loop, const Settings& settings, Session& session)
        : settings_(settings),
          session_(session),
          settleTimer_(loop),
          pollTimer_(loop),
          holdTimer_(loop) {}

    /// Calls `next(true)` once the controller is not in the middle of connecting or stopping, or
    /// after a few seconds; `next(false)` if cancel() comes first.
    void whenSettled(std::function<void(bool)> next);
    /// Calls `next` once the controller's status is fresh, or cannot be made so.
    void whenPolled(std::function<void(Poll)> next);
    /// Calls `next` once no hold is waiting to be reported, or after the controller's timeout.
    void whenHeld(std::function<void()> next);
    void whenHomed(Homed next) { homing_ = std::move(next); }
    void cancel();
    /// Counts the calls of that, for a move that waits for something else first.
    std::uint64_t stops() const { return stops_; }

    void controllerChanged();
    void homed(bool done, const Message& remark);

private:
    bool isSettled() const;
    void endSettling(bool go);
    void endPolling(Poll outcome);
    void endHolding();

    const Settings& settings_;
    Session& session_;
    std::vector<std::function<void(bool)>> settling_;
    std::vector<std::function<void(Poll)>> polling_;
    std::vector<std::function<void()>> holding_;
    Homed homing_;
    std::uint64_t reportsBeforePoll_ = 0;
    std::uint64_t stops_ = 0;
    hal::Timer settleTimer_;
    hal::Timer pollTimer_;
    hal::Timer holdTimer_;
};

}  // namespace ark::app
