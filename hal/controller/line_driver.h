// The base of drivers whose controller replies in lines.
#pragma once

#include "hal/controller/driver.h"
#include "protocol/control/line_buffer.h"

namespace ark::hal {

class LineDriver : public Driver {
public:
    LineDriver(DriverOptions settings, Wire& toController, DriverEvents& listener)
        : options(std::move(settings)), wire(toController), events(listener) {}

    const ControllerStatus& status() const override { return current; }
    void distrustPosition() override { current.needsHome = true; }
    void recall(const ControllerMemory& memory) override { current.memory = memory; }
    void disconnected(const Message& why) override;
    void received(std::string_view bytes) override;

protected:
    enum class Task { None, Part, Finish, Unlock, Home, Lift };

    virtual void handle(std::string_view line) = 0;
    void begin(Task next);
    /// Reports the task's end, which may bring the next task at once.
    void complete(Proof proof = Proof::Cut, const Message& remark = {});
    /// Reports the task as failed, if there is one. Call it once the machine is being stopped.
    void reportFailure(const Message& why);
    /// The first cause is the one that is kept.
    void needHoming(const Message& why);
    bool online() const { return current.state != ControllerState::Offline; }

    DriverOptions options;
    Wire& wire;
    DriverEvents& events;
    ControllerStatus current;
    Task task = Task::None;
    /// The job's opening has been sent since the last stop.
    bool opened = false;

private:
    protocol::LineBuffer lines_;
};

}  // namespace ark::hal
