// Whether the position that a Grbl controller reports can be believed.
#pragma once

#include "hal/controller/driver.h"
#include "protocol/gcode/grbl_setup.h"

namespace ark::hal {

/// Keeps what a ControllerStatus says about the position up to date.
class GrblPositionTracker {
public:
    /// Both must outlive it.
    GrblPositionTracker(ControllerStatus& status, const protocol::GrblSetup& setup)
        : status_(status), setup_(setup) {}

    void connected();
    /// A reset that we did not ask for.
    void bannerReceived();
    /// Any reset, since it may erase a part of the work offset.
    void wasReset();
    /// `commanded`: a move of ours may have been under way since the last report. Returns the
    /// machine position in this report, in millimetres.
    std::optional<protocol::GrblPosition> track(const protocol::GrblReport& report, bool commanded,
                                                bool stopping);
    /// Whether to ask for another report, since only some carry the work offset.
    bool wantsOffset();
    /// The controller has answered the queries.
    void takeListedOffset();
    /// A report has followed those answers. Compares all with what was known before.
    void checkPosition(bool rotary);
    /// The head stands still, with no task of ours ahead.
    void noteStandstill();
    /// It was homed, or the operator has accepted the position; with `here`, the offset too.
    void acceptAsHomed(bool here, bool rotary);

    /// From a connection until the first checkPosition().
    bool connecting() const { return connecting_; }
    bool atOrigin() const;
    bool saysUnhomed() const { return homed_ == false; }
    bool givesMachinePosition() const { return machine_ && (offset_ || reportsMachinePosition_); }
    /// It reads what it did when its zeros were last known, and cannot have restarted since.
    bool hasStoodStill() const;
    /// Empty unless the work offset of A differs from that at the last homing.
    Message bladeOffsetChange() const;
    /// As last reported, in millimetres.
    protocol::GrblPosition machine() const;
    protocol::GrblPosition offset() const;
    protocol::GrblPosition work() const { return machine() - offset(); }

private:
    void requireHoming(const Message& cause);
    void checkOffset();

    ControllerStatus& status_;
    const protocol::GrblSetup& setup_;
    /// These three are in the unit of its reports.
    std::optional<protocol::GrblPosition> machine_;
    std::optional<protocol::GrblPosition> offset_;
    /// An offset that the next reset may erase.
    std::optional<protocol::GrblPosition> temporary_;
    /// grblHAL's H field, as last reported.
    std::optional<bool> homed_;
    int reportsWithoutOffset_ = 0;
    bool connecting_ = true;
    bool reportsMachinePosition_ = false;
    bool reset_ = false;
    /// Homed by us, and H:1 has not been seen since: some set-ups never report it.
    bool acceptedAsHomed_ = false;
};

}  // namespace ark::hal
