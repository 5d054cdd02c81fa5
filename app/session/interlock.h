// Says why the machine may not move now. An empty message means that it may.
#pragma once

#include "app/session/offset_guard.h"

namespace ark::app {

/// Throws protocol::Refusal unless the obstacle is empty.
void refuseFor(const Message& obstacle);

class Interlock {
public:
    Interlock(const hal::Driver& driver, const CurrentJob& job, const OffsetGuard& offsets)
        : driver_(driver), job_(job), offsets_(offsets) {}

    /// The name of the manual move that has the machine; empty if none has.
    const Message& manualMove() const { return manualMove_; }
    void setManualMove(Message name) { manualMove_ = std::move(name); }

    /// No cut begins while a scan is being read, since it may be of another hide.
    void countScans(int more) { scansUnderWay_ += more; }

    /// Each of these includes those before it. `driving` says that the driver's task is the job's.
    Message toAnyMove(bool driving) const;
    Message toCutting(bool driving) const;
    Message toJob(bool driving) const;

    Message runningMove() const;
    /// What must be set on the controller before a hide is cut, with the remedy.
    Message setupObjection() const;

private:
    const hal::Driver& driver_;
    const CurrentJob& job_;
    const OffsetGuard& offsets_;
    Message manualMove_;
    int scansUnderWay_ = 0;
};

}  // namespace ark::app
