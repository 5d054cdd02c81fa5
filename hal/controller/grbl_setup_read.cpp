// How the Grbl driver reads the controller's settings, offsets and position: after each reset, and
// before each task, since all of them can be changed at the machine's own panel.
#include <utility>

#include <fmt/format.h>

#include "hal/controller/grbl_compatibility.h"
#include "hal/controller/grbl_driver.h"

namespace ark::hal {

using protocol::GrblState;

void GrblDriver::awaitFreshReport(Step step) {
    step_ = step;
    poller_.distrustPending();
    poller_.request();
    poller_.start();
}

void GrblDriver::readSetup(Next then) {
    path_.stop();
    afterSetupRead_ = std::move(then);
    if (step_ == Step::None) {
        awaitFreshReport(Step::AwaitingRest);
    }
    poller_.start();
}

void GrblDriver::continueSetupRead() {
    // A controller that is held or moving reads no queries.
    const bool listens = !wantsHold_ && (state_ == GrblState::Idle || state_ == GrblState::Alarm);
    if (!listens) {
        if (!afterSetupRead_ && step_ != Step::Asking) {
            step_ = Step::None;
            ++current.setupReads;
        }
    } else if (step_ == Step::AwaitingRest) {
        step_ = Step::Asking;
        setup_.offsets.clear();
        setup_.outputs.clear();
        if (!settingLine_.empty()) {
            stream_.add({std::exchange(settingLine_, {}), true});
        } else if (tracker_.connecting()) {
            stream_.add({"$I"});
        } else if (setup_.firmware == protocol::GrblFirmware::GrblHal &&
                   protocol::usesCode(options.gcode, {62, 63, 64, 65})) {
            stream_.add({"$PINSTATE"});
        }
        // `$G` is last: it makes grblHAL report H, and clears an error that it would repeat.
        for (const char* query : {"$$", "$#", "$G"}) {
            stream_.add({query, true});
        }
        sendPending();
    } else if (step_ == Step::AwaitingReport) {
        if (tracker_.wantsOffset()) {
            poller_.request();
        } else {
            endSetupRead();
        }
    }
}

void GrblDriver::onQueryAnswered(const protocol::GrblReply& reply) {
    // A query that is refused leaves a gap in the setup, which the cautions name.
    const std::string line = stream_.answered();
    if (reply.kind == protocol::GrblReply::Kind::Error && line.find('=') != std::string::npos) {
        settingRefusal_ = protocol::grblErrorMessage(reply.code, setup_.firmware);
    }
    lastProgress_ = wire.now();
    if (stream_.done()) {
        tracker_.takeListedOffset();
        awaitFreshReport(Step::AwaitingReport);
    }
}

void GrblDriver::endSetupRead() {
    step_ = Step::None;
    if (tracker_.connecting() && !current.memory.restingAt && !tracker_.atOrigin()) {
        tools_.assumeDown();  // somebody else has been at work
    }
    tracker_.checkPosition(options.gcode.rotary);
    current.contradiction = contradictions(setup_, options, tracker_.givesMachinePosition());
    current.cautions = cautions(setup_, options);
    current.settings = setup_.settings;
    listsOutputs_ = !setup_.outputs.empty();
    outputs_.expectNothing();
    outputs_.compare(setup_);
    setup_.modes.clear();
    setup_.outputs.clear();
    updateToolStatus();
    ++current.setupReads;
    if (phase_ == Phase::Checking) {
        beginWorking();
    } else if (const Next then = std::exchange(afterSetupRead_, nullptr)) {
        proceedIfFit(then);
    }
}

void GrblDriver::configure(int number, double value) {
    // Grbl shows three decimals.
    constexpr double shownTo = 0.00051;
    resume();
    begin(Task::Unlock);
    readSetup([this, number, value] {
        // Speeds and accelerations leave every position as it is.
        if (number != 11 && number != 12 && (number < 110 || number >= 130)) {
            needHoming(coded("controller_setting_changed", number));
        }
        // Grbl takes a whole number for some settings, and never an exponent.
        settingLine_ =
            fmt::format("${}={:.{}f}", number, value, value == std::floor(value) ? 0 : 4);
        settingRefusal_ = {};
        readSetup([this, number, value, before = setup_.settings] {
            Messages faults{settingRefusal_};
            for (const auto& [each, now] : setup_.settings) {
                const bool known = before.contains(each);
                if (each == number ? std::abs(now - value) > shownTo
                                   : known && now != before.at(each)) {
                    faults.push_back(coded("controller_setting_reads", each, now));
                }
            }
            std::erase(faults, Message());
            if (faults.empty()) {
                endTask();
            } else {
                refuse(joined(faults, "; "));
            }
        });
    });
}

void GrblDriver::proceedIfFit(const Next& then) {
    if (current.emergencyStop) {
        refuse(objectionToCutting(current));
    } else if (current.contradiction.empty() || task == Task::Unlock) {
        then();
    } else {
        refuse(current.contradiction);
    }
}

void GrblDriver::refuse(const Message& why) {
    path_.stop();
    const bool doubted = current.needsHome;
    current.state = ControllerState::Ready;
    reportFailure(why);
    current.needsHome = doubted;  // nothing has moved
}

}  // namespace ark::hal
