// The owners of all that goes on at the table. It does no I/O.
#pragma once

#include "app/session/layout_edits.h"
#include "app/session/manual_moves.h"

namespace ark::app {

/// Its own functions are for what concerns more than one owner.
struct Session {
    Session(SessionRules givenRules, hal::Driver& controller, SessionPorts& ports);
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;

    /// A waiting hide is nested again if its orders change. Returns what that cost of the
    /// operator's work on its layout.
    Messages changeQueue(hal::QueueUpdate update);
    /// The job of which this scan is a retry: the one on the table, or else `cutInJob`, or 0.
    std::int64_t retriedJob(const std::string& fingerprint, std::int64_t cutInJob);
    /// See event::Start.
    void start(bool anyway = false);
    void pause();
    void resume();
    void abort();
    /// Gives up the part under the knife, which is cut from its beginning on resume, and lifts
    /// every tool. Throws protocol::Refusal.
    void stopForBlade();
    /// An event of the driver goes to the manual move while one runs, and otherwise to the job.
    void hear(JobEvent event);
    Messages questions() const;
    State state() const { return machine.named(); }

    const SessionRules rules;
    hal::Driver& driver;
    CurrentJob job;
    TableLoad table;
    OrderTracker order;
    OffsetGuard offsets;
    Interlock interlock;
    JobMachine machine;
    ManualMoves manual;
    LayoutEdits edits;
    hal::BladeRecord blade;
};

}  // namespace ark::app
