#include "app/session/advice.h"

namespace ark::app {
namespace {

Message adviceWhenIdle(const Session& session) {
    if (!session.driver.status().contradiction.empty()) {
        return session.driver.status().contradiction;
    }
    for (const hal::OrderRecord& order : session.order.queue().orders()) {
        if (std::ranges::any_of(order.progress.sent, &Copies::total)) {
            return coded("advice_confirm");
        }
    }
    // The next scan would take its hide off the table, so this comes first.
    const std::vector<Recut>& recuts = session.order.recuts();
    if (const auto here = std::ranges::find(recuts, Recut::Source::Table, &Recut::source);
        here != recuts.end()) {
        return adviceOn(*here);
    }
    if (!recuts.empty()) {
        return adviceOn(recuts.front());
    }
    const hal::OrderRecord* const order = session.order.record();
    return order != nullptr && order->progress.partsRemaining() > 0 ? coded("advice_scan")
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
