// Asks a Grbl controller for status reports.
#pragma once

#include "hal/controller/driver.h"

namespace ark::hal {

class GrblPoller {
public:
    /// The wire must outlive it.
    GrblPoller(Wire& wire, double interval)
        : wire_(wire), longest_(interval), interval_(interval) {}

    /// For a new connection.
    void reset() { running_ = requested_ = stale_ = false; }
    /// Starts the timer, unless it runs.
    void start();
    /// When the timer has fired: sets it again, or lets it stop.
    void repeatIf(bool wanted);
    /// Polls more often if a cut at this feed could otherwise stray far between two reports.
    void keepUpWith(double feed);
    /// Seconds by which the timer is late, each counted once. They are no part of the silence.
    double takeLateness();

    void request();
    /// A report that is on its way may be older than what has just been sent.
    void distrustPending() { stale_ = requested_; }
    void trustPending() { stale_ = false; }
    /// A report has come. False if it may be out of date.
    bool noteReport();

    /// Seconds since the last report, or since the controller had a reason to give none.
    double silence() const { return wire_.now() - silentSince_; }
    void restartSilence() { silentSince_ = wire_.now(); }

private:
    Wire& wire_;
    double longest_;
    double interval_;
    double due_ = 0;
    double silentSince_ = 0;
    bool running_ = false;
    bool requested_ = false;
    bool stale_ = false;
};

}  // namespace ark::hal
