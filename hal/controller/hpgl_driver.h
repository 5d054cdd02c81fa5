// Sends HPGL leg by leg, since a cutter acknowledges nothing and cannot be held. A cutter that
// answers gets the next leg only when OA has shown the last one's end. docs/hpgl.md has the rules.
#pragma once

#include "hal/controller/line_driver.h"
#include "protocol/hpgl/hpgl_legs.h"

namespace ark::hal {

class HpglDriver final : public LineDriver {
public:
    using LineDriver::LineDriver;

    void connected() override;
    void disconnected(const Message& why) override;
    void received(std::string_view bytes) override;
    void wake() override;
    void cut(const PartTask& part) override;
    void finish() override;
    void finishInPlace() override;
    void home(bool here) override;
    void jog(const Jog& jog) override;
    void unlock() override { start(Task::Finish, {}); }
    bool poll() override;
    void hold() override;
    void resume() override;
    void abort() override;
    void confirmToolsUp() override;
    void recall(const ControllerMemory& memory) override;

private:
    using Leg = protocol::HpglLeg;

    void handle(std::string_view line) override;
    /// Whether the leg has ended as it should. It may add a leg that puts the head right.
    bool accept(const Leg& leg, const protocol::HpglReport& report);
    void start(Task next, protocol::HpglLegs legs);
    void feed();
    void send(Leg leg);
    /// All that was sent has been done, or for a mute cutter has left the computer.
    void settle();
    void liftAtOnce();
    void fail(const Message& why);
    /// Any byte could end a half-read move with a tool down, so none is sent.
    void awaitOperator();
    /// Asks whether the cutter still stands where it was left.
    Leg question() const;
    bool confirms() const { return options.hpgl.confirms; }
    bool waitsAtPause() const;

    protocol::HpglLegs legs_;
    /// The leg whose end is awaited.
    std::optional<Leg> sent_;
    double sentAt_ = 0;
    double deadline_ = 0;
    /// Where the last leg ended.
    Point at_;
    /// The last leg that was sent leaves a tool down.
    bool lowered_ = false;
    /// The same, until the cutter has shown that it is up.
    bool mayBeDown_ = false;
    /// The operator has cleared the cutter, and it has not been sent anything since.
    bool cleared_ = false;
    bool stoppedByXoff_ = false;
    /// Millimetres a second, well below any speed that the cutter may have set for itself.
    double slowestSpeed_ = 10;
    /// Gives each homing a spot of its own, which no earlier answer can show.
    unsigned homings_ = static_cast<unsigned>(wire.now());
    Message refusal_;
};

}  // namespace ark::hal
