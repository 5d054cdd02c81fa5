#include "app/session/advice.h"

namespace ark::app {
namespace {

Message adviceWhenIdle(const Session& session) {
    const std::optional<hal::OrderRecord>& order = session.order.record();
    if (!session.driver.status().contradiction.empty()) {
        return session.driver.status().contradiction;
    }
    if (order && std::ranges::any_of(order->progress.sent, &Copies::total)) {
        return coded("advice_confirm");
    }
    return order && order->progress.partsRemaining() > 0 ? coded("advice_scan")
                                                         : coded("advice_order");
}

Message adviceWhenReady(const Session& session) {
    if (!session.questions().empty()) {
        return coded("advice_questions");
    }
    if (shouldSetAside(session)) {
        return coded("advice_set_aside");
    }
    return session.job->pieces.empty() ? coded("layout_empty") : coded("advice_start");
}

}  // namespace

bool shouldSetAside(const Session& session) {
    const auto* const ready = stateAs<state::Ready>(session.machine.state());
    return ready != nullptr && ready->setAside;
}

Message adviceFor(const Session& session) {
    const JobState& now = session.machine.state();
    if (session.job.isDisabled()) {
        return coded("advice_restart");
    }
    if (!session.job.storageFault().empty()) {
        return coded("advice_storage");
    }
    if (session.manual.isRunning()) {
        return session.interlock.runningMove();
    }
    switch (session.state()) {
        case State::Idle:
            return adviceWhenIdle(session);
        case State::Nesting:
            return coded("advice_nesting");
        case State::Cutting:
            return coded("advice_cutting");
        default:
            break;
    }
    if (std::holds_alternative<state::NestingFailed>(now)) {
        return coded("advice_nest_again");
    }
    if (!planOf(now)) {
        return coded("advice_settings");
    }
    if (Message obstacle = session.interlock.toJob(isDriving(now)); !obstacle.empty()) {
        return obstacle;
    }
    return session.state() == State::Ready ? adviceWhenReady(session) : coded("advice_resume");
}

}  // namespace ark::app
