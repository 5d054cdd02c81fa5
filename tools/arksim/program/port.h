// The simulator's end of the cable: a TCP listener or a pseudo-terminal.
#pragma once

#include <string>

#include "hal/client/descriptor.h"
#include "tools/arksim/table/controller.h"

namespace ark::tools {

class Port {
public:
    /// tcp:HOST:PORT, where port 0 picks a free one; or serial:PATH, which becomes a link to a pty.
    explicit Port(const std::string& address);
    Port(const Port&) = delete;
    Port& operator=(const Port&) = delete;
    ~Port();

    /// What to give the daemon as its link.
    const std::string& address() const { return address_; }
    /// The bytes that come within `seconds`, until a signal does or `other` can be read.
    std::string read(double seconds, int other = -1);
    /// Bytes that nobody takes are lost, as on a wire.
    void write(std::string_view bytes);
    void hangUp();
    /// As the sender has set its end of a pty.
    FlowControl flowControl() const;

private:
    void openTerminal();

    std::string address_;
    std::string link_;
    hal::Descriptor listener_;
    hal::Descriptor peer_;
    /// Our own handle on the pty's far end, so that it outlives the daemon's.
    hal::Descriptor terminal_;
};

}  // namespace ark::tools
