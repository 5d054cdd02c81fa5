#include "app/session/job_states.h"

namespace ark::app {

std::shared_ptr<const Plan> planOf(const JobState& state) {
    if (const auto* const cut = stateAs<state::CutBegun>(state)) {
        return cut->plan;
    }
    const auto* const ready = stateAs<state::Ready>(state);
    return ready != nullptr ? ready->plan : nullptr;
}

Message causeOf(const JobState& state) {
    return std::visit(
        [](const auto& held) {
            if constexpr (requires { held.why; }) {
                return held.why;
            } else if constexpr (requires { held.remark; }) {
                return held.remark;
            } else {
                return Message();
            }
        },
        state);
}

bool isDriving(const JobState& state) {
    const auto* const cut = stateAs<state::CutBegun>(state);
    return cut != nullptr && cut->task.has_value();
}

bool isChangingBlade(const JobState& state) {
    const auto* const paused = stateAs<state::Paused>(state);
    return paused != nullptr && paused->forBlade;
}

}  // namespace ark::app
