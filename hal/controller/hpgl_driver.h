// HPGL cutters. They acknowledge nothing and cannot be held, so they get one part at a time.
#pragma once

#include "hal/controller/line_driver.h"

namespace ark::hal {

class HpglDriver final : public LineDriver {
public:
    using LineDriver::LineDriver;

    void connected() override;
    void received(std::string_view bytes) override;
    void wake() override;
    void cut(const PartTask& part) override;
    void finish() override;
    void home(bool here) override;
    void jog(const Jog& jog) override;
    void unlock() override { send(Task::Finish, ""); }
    bool poll() override { return false; }
    void hold() override {}
    void resume() override {}
    void abort() override;

private:
    void handle(std::string_view line) override;
    void send(Task next, const std::string& plot);
    bool awaitsPosition() const { return task == Task::Part && options.hpgl.confirms; }

    /// Where the part in hand ends, and by when it must be confirmed.
    Point end_;
    double deadline_ = 0;
};

}  // namespace ark::hal
