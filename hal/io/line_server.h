// A Unix or TCP socket on which each line gets one line back.
#pragma once

#include "hal/io/event_loop.h"
#include "protocol/control/address.h"

namespace ark::hal {

struct ServerOptions {
    protocol::Address address;
    /// If set, a client's first line must be {"token": ...}.
    std::string token;
    /// Opens a Unix socket to the daemon's group as well as its user.
    bool groupAccess = false;
    std::size_t mostConnections = 64;
    std::size_t mostLineBytes = std::size_t{32} << 20;
    /// How long a client may take over one line, or over its token.
    double lineSeconds = 30;
};

/// A connection. Its next line is not read until this one is answered.
class Client {
public:
    virtual ~Client() = default;
    virtual void answer(std::string line) = 0;
    /// Sends a line unasked. A client that reads too slowly gets only the newest.
    virtual void notify(std::string line) = 0;
};

class LineServer {
public:
    using Handler = std::function<void(std::string line, const std::shared_ptr<Client>& client)>;

    /// Takes the place of a socket file that nobody listens on; the new one is closed to other
    /// users. Throws std::runtime_error.
    LineServer(EventLoop& loop, ServerOptions options, Handler handler);
    ~LineServer();

private:
    class Listener;
    std::shared_ptr<Listener> listener_;
};

}  // namespace ark::hal
