// A blocking client of the daemon's sockets.
#pragma once

#include "hal/client/descriptor.h"
#include "protocol/control/address.h"
#include "protocol/control/line_buffer.h"
#include "protocol/json/json_text.h"

namespace ark::hal {

/// Every member throws std::runtime_error if the daemon cannot be reached.
class LineClient {
public:
    /// With `patience`, a daemon that is silent for so many seconds counts as unreachable.
    LineClient(const protocol::Address& address, const std::string& token, int patience = 0);

    /// Returns an answer that is ok; throws the error in any other.
    protocol::json::value ask(const protocol::json::value& request);
    /// Waits for the next line.
    protocol::json::value read();

private:
    std::string name_;
    Descriptor socket_;
    protocol::LineBuffer lines_;
};

}  // namespace ark::hal
