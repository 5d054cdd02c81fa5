// One client of a LineServer. It brings in Asio, so only source files include it.
#pragma once

#include <boost/asio/generic/stream_protocol.hpp>
#include <deque>

#include "hal/io/line_server.h"
#include "protocol/control/messages.h"

namespace ark::hal {

class LineConnection;

/// What the connections of one socket share.
struct LineSocket {
    EventLoop& loop;
    ServerOptions options;
    LineServer::Hooks hooks;
    /// Bytes read and not yet answered.
    std::size_t held = 0;
    std::deque<std::weak_ptr<LineConnection>> connections;

    protocol::Refusal full() const {
        return protocol::Refusal(coded("socket_too_many_connections", options.mostConnections));
    }
};

class LineConnection : public Client {
public:
    virtual void open() = 0;
    virtual void close() = 0;
    /// For how much longer than is allowed it has read nothing of an answer, or has neither asked
    /// nor waited for anything.
    virtual double overdueSeconds() const = 0;
    virtual std::size_t unreadBytes() const = 0;
};

/// One that is `surplus` is over the limit of connections, and is served only urgent lines.
std::shared_ptr<LineConnection> makeLineConnection(
    std::shared_ptr<LineSocket> shared, boost::asio::generic::stream_protocol::socket socket,
    bool surplus);

}  // namespace ark::hal
