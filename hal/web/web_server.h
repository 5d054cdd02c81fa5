// Serves a fixed set of files, and a WebSocket on which each numbered request gets one answer.
// app/page/page_context.h describes the messages. Beast stays behind this header.
#pragma once

#include <span>
#include <vector>

#include "hal/io/event_loop.h"
#include "protocol/control/address.h"

namespace ark::hal {

struct WebOptions {
    /// Port 0 takes any free one.
    protocol::Address address{protocol::Address::Kind::Tcp, "127.0.0.1", 8150};
    /// A WebSocket's first request must be {"token": ...} with this. Nobody gets in without one.
    std::string token;
    /// Names by which browsers may ask for this computer, beside its address.
    std::vector<std::string> hosts;
    std::size_t mostPages = 8;
    std::size_t mostMessageBytes = std::size_t{32} << 20;
    /// How long a browser may stay silent, or leave a message unread.
    double stallSeconds = 20;
};

struct WebFile {
    std::string_view name;
    std::string_view bytes;
};

struct WebRequest {
    std::string line;
    /// What followed the line in its message.
    std::string attachment;
    /// To be called once, on the loop's thread. It never waits for the browser.
    std::function<void(const std::string& line)> answer;
};

class WebServer {
public:
    using Handler = std::function<void(WebRequest)>;

    /// The files must outlive it; "/" is index.html. Throws std::runtime_error.
    WebServer(EventLoop& loop, WebOptions options, std::span<const WebFile> files, Handler handler);
    ~WebServer();

    std::string url() const;
    bool hasPages() const;
    /// Sends a line to every open page. One that reads too slowly gets only the newest.
    void notify(const std::string& line);

private:
    class Listener;
    std::shared_ptr<Listener> listener_;
};

}  // namespace ark::hal
