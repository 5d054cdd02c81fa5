// A blocking client of the daemon's sockets.
#pragma once

#include <memory>

#include "protocol/control/address.h"
#include "protocol/json/json_text.h"

namespace ark::hal {

/// Every member throws std::runtime_error if the daemon cannot be reached.
class LineClient {
public:
    /// With `patience`, a daemon that takes so many seconds over a request counts as unreachable.
    LineClient(const protocol::Address& address, const std::string& token, int patience = 0);
    LineClient(LineClient&&) noexcept;
    ~LineClient();

    /// Returns an answer that is ok; throws the error in any other.
    protocol::json::value ask(const protocol::json::value& request);
    /// Waits for the next line.
    protocol::json::value read();

private:
    struct Stream;

    std::string name_;
    int patience_;
    std::unique_ptr<Stream> stream_;
};

}  // namespace ark::hal
