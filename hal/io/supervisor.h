// What systemd hears from a service of Type=notify. Without NOTIFY_SOCKET it does nothing.
#pragma once

#include <string>

#include "hal/client/descriptor.h"
#include "hal/io/event_loop.h"

namespace ark::hal {

class Supervisor {
public:
    explicit Supervisor(EventLoop& loop);

    /// Reports readiness once the loop runs. The loop itself then feeds the watchdog, so one that
    /// is stuck gets the daemon restarted.
    void ready();
    void stopping() const { tell("STOPPING=1"); }

private:
    void tell(std::string_view news) const;
    void feedWatchdog();

    std::string path_;
    Descriptor socket_;
    /// 0 without a watchdog.
    double feedSeconds_ = 0;
    Timer timer_;
};

}  // namespace ark::hal
