// For Grbl 1.1, grblHAL and FluidNC. Its rules, each with the reason:
//
// - Every connection begins with a hold, a wait for the stop, and a reset. An earlier sender may
//   have left moves queued or half a line in the buffer.
// - Unanswered bytes stay within receive_buffer, and lines end in LF alone. Grbl drops the excess
//   silently, and answers CR LF twice.
// - ASCII only, with no comments or part names. Bytes above 127 are real-time commands, even in a
//   comment.
// - Each travel, plunge, lift and output code ends in a checkpoint: a dwell, and then a report that
//   shows the head at rest where it was sent. ok only means queued, a line has no checksum, and a
//   reset answers a waiting dwell too. Every other report must lie on the path.
// - After a code or a stroke, the outputs and the feed are read back. A code whose output the
//   controller does not report is sent twice.
// - On an error: hold, wait for Hold:0, reset. That empties the queues and keeps the position.
// - A hold is repeated until it is reported, and no line is sent meanwhile. The byte may be lost.
// - Status reports show whether the controller is alive, and no line is sent again on a timeout.
//   Replies are withheld for a whole hold or long move.
// - Idle with lines unanswered for timeout is a fault. A reply was lost, and it may have been an
//   error.
// - Before homing, and with the position in doubt, the lift is a relative move up of one stroke at
//   most. After a reboot the controller takes Z to be at the top, wherever the knife is.
// - An M-code may take a minute longer. FluidNC answers M3 after its spin-up delay, and shows Idle
//   meanwhile.
// - After an alarm, the reset is repeated twice if no banner comes. For half a second after a limit
//   alarm, Grbl discards it.
// - A locked controller is reset before it is homed or unlocked. After an emergency stop it takes
//   neither until it has been reset with the button released.
// - A position is not used until the work offset is known. Only some reports carry WCO, so the
//   driver asks for up to 32.
// - If $X gets error:46, homing goes first, but only if no tool can be down. grblHAL with $22=5
//   takes no M-code before homing, and keeps its auxiliary outputs over a reset.
// - A setting is sent alone, and read back. An AVR is deaf while it writes its EEPROM, and Grbl
//   rounds some values without a word.
// - With no job, nothing is polled. The idle daemon sleeps.
#pragma once

#include <functional>

#include "hal/controller/grbl_lowered_tools.h"
#include "hal/controller/grbl_output_watch.h"
#include "hal/controller/grbl_path_watch.h"
#include "hal/controller/grbl_poller.h"
#include "hal/controller/grbl_position_tracker.h"
#include "hal/controller/grbl_stream.h"
#include "hal/controller/line_driver.h"

namespace ark::hal {

/// Runs tasks over Grbl's line protocol.
class GrblDriver final : public LineDriver {
public:
    GrblDriver(const DriverOptions& settings, Wire& toController, DriverEvents& listener)
        : LineDriver(settings, toController, listener), stream_(settings.receiveBuffer) {}

    void connected() override;
    void disconnected(const Message& why) override;
    void received(std::string_view bytes) override;
    void wake() override;
    void cut(const PartTask& part) override;
    void finish() override;
    void home(bool here) override;
    void jog(const Jog& jog) override;
    void unlock() override;
    void configure(int number, double value) override;
    bool poll() override;
    void hold() override;
    void resume() override;
    void abort() override;
    void confirmToolsUp() override;
    void recall(const ControllerMemory& memory) override;

private:
    /// A stop goes through these in turn, and leaves the controller at rest with empty queues.
    enum class Phase { Booting, Braking, Resetting, Checking, Working };
    /// A read of the setup goes through these in turn.
    enum class Step { None, AwaitingRest, Asking, AwaitingReport };
    using Next = std::function<void()>;

    // grbl_driver.cpp: tasks and replies.
    void handle(std::string_view line) override;
    void onAlarm(int code);
    void onAnswer(const protocol::GrblReply& reply);
    /// Lifts first, unless the job's opening has been sent.
    void runTask(const protocol::Gcode& code);
    protocol::Gcode lifting() const;
    protocol::Gcode closing(const std::optional<Point>& park) const;
    void endTask();
    /// Stops the machine and reports the task as failed.
    void fail(const Message& why);
    bool inJob() const { return task != Task::None || opened; }

    // grbl_streaming.cpp: lines and checkpoints.
    /// Calls `then` once the controller has shown that it did all this.
    void run(const protocol::Gcode& code, Next then);
    /// The same for a `$` command, which is sent with the head at rest.
    void runCommand(const std::string& line, Next then);
    void addCheckpoint(protocol::GcodeLine line, bool afterCode);
    void sendPending();
    void checkProgress(const std::optional<protocol::GrblPosition>& at, bool givesA);
    void passCheckpoint();

    // grbl_status.cpp: stopping and status reports.
    void enter(Phase phase);
    /// Keeps a time in which this program did not run from counting against the controller.
    void excuseStall();
    void onBanner();
    void onReport(const protocol::GrblReport& report);
    void reportWhileBraking();
    void reportAfterReset();
    void reportWhileWorking();
    void followHold();
    void beginWorking();
    /// Seconds for which a controller that is not moving may leave the oldest line unanswered.
    double replyTimeout() const;

    // grbl_setup_read.cpp.
    /// Calls `then` once the setup has been read, unless it forbids the task.
    void readSetup(Next then);
    /// Enters a step that waits for a report made from now on.
    void awaitFreshReport(Step step);
    void continueSetupRead();
    void onQueryAnswered(const protocol::GrblReply& reply);
    void endSetupRead();
    void proceedIfFit(const Next& then);
    /// Gives up a task while the machine is at rest with empty queues.
    void refuse(const Message& why);

    // grbl_homing.cpp.
    void resetIfLocked(Next then);
    void startHoming();
    void runCycle(bool toolsLifted);
    /// True if the error is one that homing can go on from, or has dealt with.
    bool onHomingError(const std::string& line, int code);
    void endHoming(const protocol::HomingCycle& cycle);
    /// What the operator must vouch for after this cycle; empty if nothing.
    Message unknownZero(const protocol::HomingCycle& cycle) const;
    void updateToolStatus();

    GrblStream stream_;
    GrblPoller poller_{wire, options.pollInterval};
    protocol::GrblSetup setup_;
    GrblPositionTracker tracker_{current, setup_};
    GrblPathWatch path_;
    GrblOutputWatch outputs_;
    GrblLoweredTools tools_{options.gcode};
    Phase phase_ = Phase::Booting;
    protocol::GrblState state_ = protocol::GrblState::Other;
    Step step_ = Step::None;
    Next afterSetupRead_;
    /// A line that changes a setting, and goes ahead of the next read of the setup.
    std::string settingLine_;
    Message settingRefusal_;
    Next afterReset_;
    Next afterLines_;
    int resetsToRepeat_ = 0;
    double phaseStart_ = 0;
    /// When the controller last answered a line, or was seen to have a reason not to.
    double lastProgress_ = 0;
    bool receiving_ = false;
    bool idleOnce_ = false;
    /// From a pause until resume().
    bool wantsHold_ = false;
    bool releasing_ = false;
    bool liftAfterStop_ = false;
    /// An alarm has broken off a job, and the stop that follows has not ended.
    bool alarmInJob_ = false;
    /// It lists the auxiliary outputs that our codes switch.
    bool listsOutputs_ = false;
    bool unlockRefused_ = false;
    bool homeHere_ = false;
    /// The axes that the cycle leaves out had known zeros when homing began.
    bool zerosProven_ = false;
    Message homingRemark_;
};

}  // namespace ark::hal
