// The states of the job on the table. Each holds only its own data. docs/operating.md draws them.
#pragma once

#include <variant>

#include "app/session/ports.h"

namespace ark::app {
namespace state {

struct Idle {
    Message remark;
    /// A cut has ended by itself, so its start holds for the next skin on the table.
    bool goesOn = false;
};

struct BeforeCut {
    /// A pause, an edit or a restart has switched auto_start off for this hide.
    bool waitsForOperator = false;
};

struct Nesting : BeforeCut {
    /// What the operator wants as soon as there is a layout. `GoOn` is the start of an earlier
    /// skin, which has answered this one's questions too.
    enum class Wish { None, StopSearch, Start, GoOn };

    std::uint64_t ticket = 0;
    NestOptions options;
    double since = 0;
    Wish wish = Wish::None;
    /// The layout is the one that the skin got while it waited, and is only being verified.
    bool isAsPlanned = false;
};

struct NestingFailed : BeforeCut {
    Message why;
};

struct Ready : BeforeCut {
    std::shared_ptr<const Plan> plan;
    /// The hide would be used badly for what is left of the order.
    bool setAside = false;
    Message remark;
};

/// What the driver has been given: a piece, or else the job's end.
struct DriverTask {
    std::optional<std::size_t> piece;
};

struct CutBegun {
    /// Null only if the cut was interrupted, and today's settings forbid it.
    std::shared_ptr<const Plan> plan;
    std::optional<DriverTask> task;
};

struct Cutting : CutBegun {};

struct Paused : CutBegun {
    Message why;
    bool forBlade = false;
};

struct Interrupted : CutBegun {
    Message why;
};

}  // namespace state

using JobState = std::variant<state::Idle, state::Nesting, state::NestingFailed, state::Ready,
                              state::Cutting, state::Paused, state::Interrupted>;

/// The state as `Part`, which may be a base that several share; null if it is not one.
template <class Part>
const Part* stateAs(const JobState& state) {
    return std::visit(
        []<class Held>(const Held& held) -> const Part* {
            if constexpr (std::is_base_of_v<Part, Held>) {
                return &held;
            } else {
                return nullptr;
            }
        },
        state);
}

/// Null unless the job is ready or being cut.
std::shared_ptr<const Plan> planOf(const JobState& state);
/// Why it is in this state, if that is not obvious.
Message causeOf(const JobState& state);
bool isDriving(const JobState& state);
/// The cut stands between two parts, with every tool up.
bool isChangingBlade(const JobState& state);

}  // namespace ark::app
