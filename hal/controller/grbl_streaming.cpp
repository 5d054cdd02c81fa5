// How the Grbl driver sends lines, and makes sure that the controller does what they say.
#include <fmt/core.h>

#include <utility>

#include "hal/controller/grbl_driver.h"

namespace ark::hal {

using protocol::GcodeLine;
using protocol::GrblPosition;
using protocol::GrblState;
using protocol::ToolEffect;

void GrblDriver::run(const protocol::Gcode& code, Next then) {
    if (!path_.watches()) {
        path_.start(tracker_.machine(), tracker_.offset(), setup_);
    }
    current.memory.zerosKnown = false;
    bool afterCode = false;
    for (GcodeLine line : code) {
        const bool checkpoint = std::exchange(line.checkpoint, false);
        afterCode = afterCode || line.switches();
        if (line.switches() && line.text != options.gcode.vacuumOff &&
            !outputs_.covers(line.text)) {
            stream_.add(line);
        }
        if (checkpoint) {
            addCheckpoint(std::move(line), std::exchange(afterCode, false));
        } else {
            stream_.add(std::move(line));
        }
    }
    if (code.empty() || !code.back().checkpoint) {
        addCheckpoint({"G4 P0"}, afterCode);
    }
    afterLines_ = std::move(then);
    poller_.start();
    sendPending();
}

void GrblDriver::addCheckpoint(GcodeLine line, bool afterCode) {
    const ToolEffect effect = line.effect;
    protocol::Gcode lines{std::move(line)};
    if (!lines.back().dwells()) {
        lines.push_back({"G4 P0"});
    }
    if (afterCode || (effect == ToolEffect::LiftsByZ && task == Task::Part)) {
        lines.push_back({"$G", true});
    }
    if (afterCode && listsOutputs_) {
        lines.push_back({"$PINSTATE", true});
    }
    lines.back().checkpoint = true;
    lines.back().effect = effect;
    for (GcodeLine& each : lines) {
        stream_.add(std::move(each));
    }
}

void GrblDriver::runCommand(const std::string& line, Next then) {
    path_.stop();
    stream_.add({.text = line, .guarded = true, .checkpoint = true});
    afterLines_ = std::move(then);
    sendPending();
}

void GrblDriver::sendPending() {
    if (receiving_ || wantsHold_) {
        return;
    }
    std::string bytes;
    while (const GcodeLine* const line = stream_.takeSendable()) {
        bytes.append(line->text).push_back('\n');
        path_.extend(line->to);
        tools_.sent(line->effect);
        if (line->switches() || (line->text.starts_with('G') && !options.gcode.inverseTime)) {
            outputs_.expect(line->text);
        }
    }
    if (!bytes.empty()) {
        lastProgress_ = wire.now();
        wire.send(bytes);
    }
}

void GrblDriver::checkProgress(const std::optional<GrblPosition>& at, bool givesA) {
    using Place = GrblPathWatch::Place;
    if (stream_.checkpoint() && state_ == GrblState::Alarm) {
        fail(coded("controller_locked"));
        return;
    }
    // At an open door a controller may park the head off the path.
    const bool onCourse =
        state_ == GrblState::Idle || state_ == GrblState::Moving || state_ == GrblState::Held;
    if (!onCourse || (!at && task != Task::Unlock)) {
        return;
    }
    const Place place = at && path_.watches() ? path_.follow(*at, givesA) : Place::AtEnd;
    const bool due = stream_.checkpoint() && state_ == GrblState::Idle;
    // Idle also shows just before queued moves start.
    const bool stopsShort = due && place == Place::OnPath;
    const bool stoppedShort = std::exchange(idleOnce_, stopsShort) && stopsShort;
    if (at && (place == Place::Astray || stoppedShort)) {
        const auto named = [&](const GrblPosition& work) {
            return describe(work) + (options.gcode.rotary ? fmt::format(" A{:.3f}", work.a) : "");
        };
        current.needsHome = true;
        fail(coded("controller_off_path", named(*at - path_.workOffset()), named(path_.end())));
    } else if (place == Place::Doubtful) {
        poller_.request();
    } else if (due && place == Place::AtEnd) {
        passCheckpoint();
    }
}

void GrblDriver::passCheckpoint() {
    if (const std::string line = outputs_.compare(setup_); !line.empty()) {
        // A damaged code may have lowered any tool.
        tools_.sent(ToolEffect::LowersByCode);
        fail(coded("controller_line_not_obeyed", line));
        return;
    }
    setup_.modes.clear();
    setup_.outputs.clear();
    tools_.confirmed(stream_.pass());
    if (path_.watches()) {
        path_.arrive();
    }
    if (stream_.done()) {
        std::exchange(afterLines_, nullptr)();
    }
}

}  // namespace ark::hal
