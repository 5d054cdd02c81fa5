// The serial port or TCP connection to the controller. It keeps trying to connect.
#pragma once

#include <deque>

#include "hal/controller/driver.h"
#include "hal/io/event_loop.h"
#include "protocol/control/address.h"

namespace ark::hal {

enum class FlowControl { None, RtsCts, XonXoff };

struct LinkOptions {
    protocol::Address address;
    unsigned baud = 115200;
    FlowControl flow = FlowControl::None;
    double retrySeconds = 1;
    /// A printer port is read only if so, since many refuse it.
    bool expectsReplies = true;
    /// A serial port is refused without it. A printer port and TCP have their own.
    bool needsFlowControl = false;
};

struct Traffic {
    /// Seconds since 1970.
    double time = 0;
    bool sent = false;
    std::string bytes;
};

class Link : public Wire {
public:
    /// Starts connecting. The listener must last while the loop runs.
    virtual void open(WireEvents& listener) = 0;
    /// Writes ahead of all that waits, and records nothing. Safe in a signal handler, on any
    /// thread.
    virtual void sendAtOnce(std::string_view bytes) noexcept = 0;
    /// The last reads and writes, oldest first.
    virtual const std::deque<Traffic>& traffic() const = 0;
};

/// It must last while the loop runs.
std::unique_ptr<Link> makeLink(EventLoop& loop, LinkOptions options);

}  // namespace ark::hal
