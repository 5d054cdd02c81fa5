// A Unix or TCP socket on which each line gets one line back.
#pragma once

#include "core/message/message.h"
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

/// A connection. Its next line is not handled until this one is answered.
class Client {
public:
    virtual ~Client() = default;
    virtual void answer(std::string line) = 0;
    /// Sends a line unasked. A client that reads too slowly gets only the newest.
    virtual void notify(std::string line) = 0;
    /// It waits for notices, so its silence does not make it idle.
    virtual void keep() = 0;
    /// Whether a stop, sent after the line in hand, has been obeyed before it.
    virtual bool overtaken() const = 0;
};

class LineServer {
public:
    using Handler = std::function<void(std::string line, const std::shared_ptr<Client>& client)>;
    struct Hooks {
        Handler handle;
        /// Is shown each line that has to wait. It obeys a stop at once, and returns what handles
        /// that line in its turn; for any other line, null.
        std::function<Handler(std::string_view line)> interrupt;
        /// Whether a line is served even to a client that came over the limit of connections.
        std::function<bool(std::string_view line)> isUrgent;
        /// Is told why a line that a client began to send will never be handled.
        std::function<void(const Message& why)> lost;
    };

    /// Only `hooks.handle` is required. Takes the place of a socket file that nobody listens on;
    /// the new one is closed to other users. Throws std::runtime_error.
    LineServer(EventLoop& loop, ServerOptions options, Hooks hooks);
    ~LineServer();

private:
    class Listener;
    std::shared_ptr<Listener> listener_;
};

}  // namespace ark::hal
