// All that can happen to the job on the table.
#pragma once

#include <variant>

#include "app/session/ports.h"

namespace ark::app {
namespace event {

// From the operator, the camera or a program. A state that forbids one throws protocol::Refusal.
struct HideArrived {
    Arrival arrival;
};
/// The camera has seen something that opens no job, so the leather on the table may be another.
struct ScanNotTaken {
    Message why;
    /// It could not be read. The camera may be at fault, so the next one does not start by itself.
    bool unreadable = false;
};
/// The job's own scan has come again.
struct ScanRepeated {};
/// An order has come, gone or changed.
struct QueueChanged {};
/// Pinned parts are in the options.
struct NestAgain {
    NestOptions options;
    /// The order that the operator says the hide is for; 0 leaves that as it was.
    std::int64_t order = 0;
};
/// Ends a `best` search as soon as it has a layout, and leaves the start to the operator.
struct StopSearch {};
struct Start {
    /// The operator has looked at the job's questions, and cuts all the same.
    bool anyway = false;
};
struct Pause {};
struct Resume {};
struct Abort {};
struct ChangeBlade {};
/// Somebody is at work on the machine or the layout, so the hide no longer starts by itself.
struct OperatorAtWork {};
struct Edited {
    std::shared_ptr<const Job> job;
    std::shared_ptr<const Layout> layout;
    std::shared_ptr<const Plan> plan;
};

// From the search.
/// The job with the stretch zones that its search works with.
struct Zoned {
    std::uint64_t ticket = 0;
    std::shared_ptr<const Job> job;
    Messages warnings;
};
struct Improved {
    std::uint64_t ticket = 0;
    std::vector<Placement> placements;
};
struct Nested {
    std::uint64_t ticket = 0;
    Layout layout;
    std::shared_ptr<const Plan> plan;
    bool setAside = false;
    /// Those of the task, planned.
    std::vector<LaidSkin> skins = {};
};
struct SearchFailed {
    std::uint64_t ticket = 0;
    Message why;
};

// From the database.
/// The daemon has started, and the last job has been read.
struct Restarted {
    /// Null if the job has no layout or cannot be cut under today's settings, which `objection`
    /// then explains.
    std::shared_ptr<const Plan> plan;
    Message objection;
    /// What the operator is told if no job is open.
    Message remark;
};
struct Saved {};
struct SaveFailed {
    Message why;
};

// From the driver.
struct PartDone {
    hal::Proof proof = hal::Proof::Cut;
};
struct Finished {};
struct Held {
    Message why;
};
struct MachineFailed {
    Message why;
};
struct ControllerChanged {};

}  // namespace event

using JobEvent =
    std::variant<event::HideArrived, event::ScanNotTaken, event::ScanRepeated, event::QueueChanged,
                 event::NestAgain, event::StopSearch, event::Start, event::Pause, event::Resume,
                 event::Abort, event::ChangeBlade, event::OperatorAtWork, event::Edited,
                 event::Zoned, event::Improved, event::Nested, event::SearchFailed,
                 event::Restarted, event::Saved, event::SaveFailed, event::PartDone,
                 event::Finished, event::Held, event::MachineFailed, event::ControllerChanged>;

}  // namespace ark::app
