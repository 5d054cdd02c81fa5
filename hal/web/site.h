// The connections of a WebServer. It brings in Beast, so only source files include it.
#pragma once

#include <boost/asio/ip/tcp.hpp>
#include <boost/beast/http/empty_body.hpp>
#include <deque>

#include "hal/io/client_limits.h"
#include "hal/web/web_server.h"

namespace ark::hal {

using HttpRequest = boost::beast::http::request<boost::beast::http::empty_body>;

class Peer {
public:
    virtual ~Peer() = default;
    virtual void close() = 0;
};

class OpenPage : public Peer {
public:
    virtual void notify(const std::string& line) = 0;
    virtual std::size_t unreadBytes() const = 0;
};

/// What all connections share.
struct Site {
    /// Connections that fetch files or have yet to show their token.
    static constexpr std::size_t mostVisitors = 32;

    EventLoop& loop;
    WebOptions options;
    std::span<const WebFile> files;
    WebServer::Handler handler;
    std::deque<std::weak_ptr<Peer>> visitors;
    std::vector<std::weak_ptr<OpenPage>> pages;
    std::size_t visitorLimit = std::min(mostVisitors, mostSocketsEach() * 3 / 4);
    std::size_t pageLimit = std::min(options.mostPages, mostSocketsEach() - visitorLimit);
    /// What has been read and not yet answered.
    std::size_t heldBytes = 0;
    int underWay = 0;

    /// The oldest gives way, so that idle connections cannot lock the operator out.
    void addVisitor(const std::shared_ptr<Peer>& peer) {
        std::erase_if(visitors, [](const auto& visitor) { return visitor.expired(); });
        if (visitors.size() >= visitorLimit) {
            visitors.front().lock()->close();
            visitors.pop_front();
        }
        visitors.push_back(peer);
    }
    void dropVisitor(const Peer* peer) {
        std::erase_if(visitors, [&](const auto& visitor) { return visitor.lock().get() == peer; });
    }
};

/// Accepts the upgrade to a WebSocket, which becomes a page once it has shown the token.
void openChannel(std::shared_ptr<Site> site, boost::asio::ip::tcp::socket socket,
                 const HttpRequest& request);

}  // namespace ark::hal
