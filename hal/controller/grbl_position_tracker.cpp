#include "hal/controller/grbl_position_tracker.h"

#include <utility>

namespace ark::hal {
namespace {

using protocol::GrblPosition;

/// Grbl puts the work offset into every 30th report at least.
constexpr int mostReportsWithoutOffset = 32;

bool same(const GrblPosition& a, const GrblPosition& b) {
    return distance(a.xy, b.xy) <= positionTolerance && std::abs(a.z - b.z) <= positionTolerance &&
           std::abs(a.a - b.a) <= positionTolerance;
}

}  // namespace

void GrblPositionTracker::requireHoming(const Message& cause) {
    if (!std::exchange(status_.needsHome, true) || status_.doubtCause.empty()) {
        status_.doubtCause = cause;
    }
}

void GrblPositionTracker::connected() {
    connecting_ = true;
    acceptedAsHomed_ = false;
    reportsWithoutOffset_ = 0;
    offset_.reset();
    homed_.reset();
}

void GrblPositionTracker::bannerReceived() {
    // Some controllers send a banner on each connection; checkPosition() then goes by the position.
    if (!connecting_) {
        requireHoming(coded("controller_was_reset"));
    }
}

void GrblPositionTracker::wasReset() {
    reset_ = true;
    offset_.reset();
}

bool GrblPositionTracker::wantsOffset() {
    if (offset_ || reportsWithoutOffset_ == mostReportsWithoutOffset) {
        return false;
    }
    ++reportsWithoutOffset_;
    return true;
}

std::optional<GrblPosition> GrblPositionTracker::track(const protocol::GrblReport& report,
                                                       bool commanded, bool stopping) {
    homed_ = report.homed ? report.homed : homed_;
    acceptedAsHomed_ = acceptedAsHomed_ && report.homed != true;
    if (report.workOffset) {
        offset_ = report.workOffset;
        reportsWithoutOffset_ = 0;
    } else if (report.machinePosition && report.workPosition) {
        offset_ = *report.machinePosition - *report.workPosition;
    }
    if (connecting_ && !reset_ && !temporary_) {
        temporary_ = offset_;  // what it is made of cannot be asked before the reset
    }
    // Only a controller that has shown that it never gives one is taken to have none.
    const std::optional<GrblPosition> offset = reportsWithoutOffset_ == mostReportsWithoutOffset
                                                   ? offset_.value_or(GrblPosition{})
                                                   : offset_;
    std::optional<GrblPosition> machine = report.machinePosition;
    std::optional<GrblPosition> work = report.workPosition;
    if (offset && machine) {
        work = *machine - *offset;
    } else if (offset && work) {
        machine = *work + *offset;
    }
    if (work) {
        status_.position = work->xy * setup_.unit();
        status_.height = work->z * setup_.unit();
    }
    if (offset_ && !connecting_) {
        status_.workOffset = offset_->xy * setup_.unit();
    }
    if (machine && machine_) {
        // No stop of ours ends on the origin; a board that has rebooted does.
        const bool zeroed = stopping && same({machine->xy}, {}) && !same({machine_->xy}, {});
        if (zeroed || (!commanded && same(*machine, {}) && !same(*machine_, {}))) {
            requireHoming(coded("controller_position_zeroed"));
        }
    }
    machine_ = machine ? machine : machine_;
    reportsMachinePosition_ =
        machine ? report.machinePosition.has_value() : reportsMachinePosition_;
    return machine ? std::optional(*machine * setup_.unit()) : std::nullopt;
}

void GrblPositionTracker::takeListedOffset() {
    if (const std::optional<GrblPosition> listed = setup_.workOffset()) {
        offset_ = listed;
    }
}

void GrblPositionTracker::checkPosition(bool rotary) {
    if (homed_ == false && setup_.homes() != false && !acceptedAsHomed_) {
        requireHoming(coded("controller_not_homed"));
    }
    const std::optional<GrblPosition>& before = status_.memory.restingAt;
    if (std::exchange(connecting_, false) && before && machine_) {
        const GrblPosition now = *machine_ * setup_.unit();
        if (!same(now, *before)) {
            requireHoming(coded("controller_head_moved", describe(*before), describe(now)));
        } else if (same(now, {}) && homed_ != true) {
            requireHoming(coded("controller_may_have_restarted"));
        }
    }
    checkOffset();
    if (rotary && !status_.memory.bladeOffset) {
        status_.needsHome = true;
    } else if (const Message change = bladeOffsetChange(); rotary && !change.empty()) {
        requireHoming(change);
    }
}

void GrblPositionTracker::checkOffset() {
    if (!offset_) {
        status_.workOffset.reset();
        return;
    }
    const GrblPosition now = *offset_ * setup_.unit();
    std::optional<ErasedOffset>& erased = status_.memory.erased;
    if (std::exchange(reset_, false) && temporary_ && !same(*temporary_ * setup_.unit(), now)) {
        erased = {*temporary_ * setup_.unit(), now};
    } else if (erased && !same(erased->left, now)) {
        erased.reset();  // the operator has set it again
    }
    temporary_ = setup_.offsetIsTemporary() ? offset_ : std::nullopt;
    status_.workOffset = now.xy;
}

void GrblPositionTracker::noteStandstill() {
    ControllerMemory& memory = status_.memory;
    // While there is doubt, the last place that was sure is kept for hasStoodStill().
    if (machine_ && !connecting_ && !(status_.needsHome && memory.zerosKnown)) {
        memory.restingAt = machine();
        memory.zerosKnown = !status_.needsHome;
    }
}

void GrblPositionTracker::acceptAsHomed(bool here, bool rotary) {
    status_.needsHome = false;
    acceptedAsHomed_ = homed_ != true;
    status_.memory.bladeOffset = rotary ? std::optional(offset().a) : std::nullopt;
    if (here) {
        status_.memory.erased.reset();
    }
}

bool GrblPositionTracker::hasStoodStill() const {
    const ControllerMemory& memory = status_.memory;
    return memory.zerosKnown && memory.restingAt && same(machine(), *memory.restingAt) &&
           !same(machine(), {});
}

Message GrblPositionTracker::bladeOffsetChange() const {
    const std::optional<double>& was = status_.memory.bladeOffset;
    return was && std::abs(*was - offset().a) > positionTolerance
               ? coded("controller_blade_offset_changed", *was, offset().a)
               : Message();
}

GrblPosition GrblPositionTracker::machine() const {
    return machine_.value_or(GrblPosition{}) * setup_.unit();
}

GrblPosition GrblPositionTracker::offset() const {
    return offset_.value_or(GrblPosition{}) * setup_.unit();
}

bool GrblPositionTracker::atOrigin() const {
    return same({machine_.value_or(GrblPosition{}).xy}, {});
}

}  // namespace ark::hal
