// Grbl 1.1, grblHAL and FluidNC. docs/controllers.md gives the reasons for each rule.
#pragma once

#include "hal/controller/grbl_stream.h"
#include "hal/controller/line_driver.h"
#include "protocol/gcode/grbl_reply.h"

namespace ark::hal {

class GrblDriver final : public LineDriver {
public:
    GrblDriver(const DriverOptions& settings, Wire& toController, DriverEvents& listener)
        : LineDriver(settings, toController, listener), stream_(settings.receiveBuffer) {}

    void connected() override;
    void wake() override;
    void cut(const PartTask& part) override;
    void finish() override;
    void home(bool here) override;
    void jog(const Jog& jog) override;
    void unlock() override;
    bool poll() override;
    void hold() override;
    void resume() override;
    void abort() override;

private:
    /// A stop goes through these in turn, and leaves the controller at rest with empty queues.
    enum class Phase { Booting, Braking, Resetting, Checking, Working };

    void handle(std::string_view line) override;
    void onAnswer(const protocol::GrblReply& reply);
    void onBanner();
    void onReport(const protocol::GrblReport& report);
    void trackPosition(const protocol::GrblReport& report);
    void reportWhileBraking();
    void reportAfterReset();
    void reportWhileWorking();
    void acceptPosition();

    void run(Task next, const protocol::Gcode& code);
    void addLift();
    void addProof();
    void pump();
    void enter(Phase phase);
    void ask();
    void keepPolling();
    /// Stops the machine and reports the task as failed.
    void fail(const std::string& why);

    GrblStream stream_;
    Phase phase_ = Phase::Booting;
    protocol::GrblState state_ = protocol::GrblState::Other;
    protocol::GrblPosition workOffset_;
    std::optional<Point> machinePosition_;
    double workZ_ = 0;
    double phaseStart_ = 0;
    double lastReport_ = 0;
    /// When the controller last answered a line, or was seen to have a reason not to.
    double lastProgress_ = 0;
    bool polling_ = false;
    bool asked_ = false;
    /// The next report may have been made before our last hold or resume took effect.
    bool staleReport_ = false;
    bool idleOnce_ = false;
    bool holding_ = false;
    bool releasing_ = false;
    bool liftAfterStop_ = false;
    bool homeHere_ = false;
    std::string homingRemark_;
};

}  // namespace ark::hal
