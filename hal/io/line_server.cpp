#include "hal/io/line_server.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include <boost/asio/basic_socket_acceptor.hpp>
#include <boost/asio/generic/stream_protocol.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/local/stream_protocol.hpp>
#include <boost/asio/write.hpp>
#include <filesystem>
#include <utility>

#include "protocol/control/line_buffer.h"
#include "protocol/control/messages.h"
#include "protocol/control/token.h"

namespace ark::hal {
namespace {

namespace asio = boost::asio;
using boost::system::error_code;
using Stream = asio::generic::stream_protocol;
using protocol::Address;

/// A line this short is taken however much the other connections hold.
constexpr std::size_t shortLineBytes = 65'536;

/// Any web page can make a browser send one, with commands of its own in the body.
bool isHttpRequest(std::string_view line) {
    return line.ends_with(" HTTP/1.1") || line.ends_with(" HTTP/1.0");
}

class Connection final : public Client, public std::enable_shared_from_this<Connection> {
public:
    Connection(EventLoop& loop, Stream::socket socket, ServerOptions options,
               LineServer::Handler handler, std::shared_ptr<std::size_t> heldByAll)
        : socket_(std::move(socket)),
          options_(std::move(options)),
          handler_(std::move(handler)),
          heldByAll_(std::move(heldByAll)),
          deadline_(loop),
          trusted_(options_.token.empty()) {}

    ~Connection() override { hold(0); }

    void answer(std::string line) override {
        answer_ = std::move(line) + '\n';
        write();
    }

    void notify(std::string line) override {
        notice_ = std::move(line) + '\n';
        write();
    }

    /// Says why, and closes once the client has stopped sending: closing sooner would lose the
    /// message to a reset.
    void dismiss(const std::exception& why) {
        dismissed_ = true;
        lines_.clear();
        hold(0);
        deadline_.start(2, [this] { close(); });
        answer(protocol::toJsonLine(protocol::errorAnswer(why)));
    }

    /// Handles the next line, or reads on.
    void proceed() {
        const std::size_t limit = trusted_ ? options_.mostLineBytes : protocol::mostTokenLineBytes;
        std::optional<std::string> line = lines_.take();
        while (line && line->empty()) {
            line = lines_.take();
        }
        hold(lines_.size() + (line ? line->size() : 0));
        if ((line ? line->size() : lines_.size()) > limit) {
            dismiss(InputError(trusted_
                                   ? fmt::format("the line is over the limit of {} MB", limit >> 20)
                                   : needsToken));
        } else if (held_ > shortLineBytes && *heldByAll_ > limit + limit / 4) {
            dismiss(protocol::Refusal("other clients are sending long lines too; try again"));
        } else if (line && isHttpRequest(*line)) {
            dismiss(InputError("this socket takes lines of JSON, not HTTP"));
        } else if (!line) {
            watchUnfinishedLine();
            read();
        } else if (trusted_) {
            deadline_.cancel();
            handler_(std::move(*line), shared_from_this());
        } else if (protocol::carriesToken(*line, options_.token)) {
            deadline_.cancel();
            trusted_ = true;
            answer(protocol::toJsonLine(protocol::okAnswer()));
        } else {
            dismiss(protocol::Refusal(needsToken));
        }
    }

private:
    static constexpr const char* needsToken =
        R"(the first line must be {"token": "..."} with the token from the daemon's settings)";

    void hold(std::size_t bytes) { *heldByAll_ += bytes - std::exchange(held_, bytes); }

    void watchUnfinishedLine() {
        if (!dismissed_ && !deadline_.running() && (lines_.size() > 0 || !trusted_)) {
            deadline_.start(options_.lineSeconds, [this] {
                dismiss(InputError(fmt::format("the line was not ended by a line feed within {} s",
                                               options_.lineSeconds)));
            });
        }
    }

    void read() {
        if (!std::exchange(reading_, true)) {
            socket_.async_read_some(asio::buffer(inbox_),
                                    [self = shared_from_this()](error_code error, std::size_t n) {
                                        self->onRead(error, n);
                                    });
        }
    }

    void onRead(error_code error, std::size_t count) {
        reading_ = false;
        if (error == asio::error::eof && lines_.size() > 0) {
            // Its last line lacks the line feed; if it was cut off, the parser will say so.
            lines_.append("\n");
        } else if (error) {
            close();
            return;
        } else if (!dismissed_) {
            lines_.append({inbox_.data(), count});
        }
        proceed();
    }

    void write() {
        if (!outbox_.empty() || (answer_.empty() && notice_.empty())) {
            return;
        }
        const bool answering = !answer_.empty();
        outbox_.swap(answering ? answer_ : notice_);
        asio::async_write(socket_, asio::buffer(outbox_),
                          [self = shared_from_this(), answering](error_code error, std::size_t) {
                              self->onWritten(error, answering);
                          });
    }

    void onWritten(error_code error, bool answered) {
        std::string().swap(outbox_);
        if (error) {
            close();
            return;
        }
        if (dismissed_ && answered) {
            socket_.shutdown(Stream::socket::shutdown_send, error);
        }
        write();
        if (answered) {
            proceed();
        }
    }

    void close() {
        error_code ignored;
        socket_.close(ignored);
    }

    Stream::socket socket_;
    ServerOptions options_;
    LineServer::Handler handler_;
    /// Bytes read and not yet answered, by all of the socket's connections and by this one.
    std::shared_ptr<std::size_t> heldByAll_;
    std::size_t held_ = 0;
    Timer deadline_;
    bool trusted_;
    bool reading_ = false;
    bool dismissed_ = false;
    std::array<char, 16384> inbox_{};
    protocol::LineBuffer lines_;
    std::string answer_;
    std::string notice_;
    std::string outbox_;
};

Stream::endpoint endpointOf(const Address& address) {
    if (address.kind == Address::Kind::Unix) {
        return asio::local::stream_protocol::endpoint(address.name);
    }
    return asio::ip::tcp::endpoint(
        asio::ip::make_address(address.name == "localhost" ? "127.0.0.1" : address.name),
        address.port);
}

}  // namespace

class LineServer::Listener : public std::enable_shared_from_this<Listener> {
public:
    Listener(EventLoop& loop, ServerOptions options, Handler handler)
        : loop_(loop),
          options_(std::move(options)),
          handler_(std::move(handler)),
          acceptor_(loop.context()),
          pause_(loop) {
        const Stream::endpoint endpoint = endpointOf(options_.address);
        acceptor_.open(endpoint.protocol());
        if (isUnix()) {
            removeStaleSocket(endpoint);
            // Linux gives the file the socket's mode, so it is never open to others.
            fchmod(acceptor_.native_handle(), S_IRUSR | S_IWUSR);
        } else {
            acceptor_.set_option(asio::socket_base::reuse_address(true));
            acceptor_.set_option(asio::socket_base::keep_alive(true));
        }
        acceptor_.bind(endpoint);
        if (isUnix() && options_.groupAccess) {
            chmod(options_.address.name.c_str(), S_IRUSR | S_IWUSR | S_IRGRP | S_IWGRP);
        }
        acceptor_.listen();
    }

    ~Listener() {
        if (isUnix()) {
            unlink(options_.address.name.c_str());
        }
    }

    void accept() {
        acceptor_.async_accept([weak = weak_from_this()](error_code error, Stream::socket socket) {
            const auto self = weak.lock();
            if (self && error) {
                // Out of descriptors, most likely: trying again at once would spin.
                self->pause_.start(0.1, [raw = self.get()] { raw->accept(); });
            } else if (self) {
                self->admit(std::move(socket));
                self->accept();
            }
        });
    }

private:
    bool isUnix() const { return options_.address.kind == Address::Kind::Unix; }

    void removeStaleSocket(const Stream::endpoint& endpoint) {
        std::error_code unknown;
        // A socket that has been through a backup comes back as an empty file.
        if (std::filesystem::is_socket(options_.address.name, unknown) ||
            std::filesystem::file_size(options_.address.name, unknown) == 0) {
            error_code error;
            Stream::socket(loop_.context()).connect(endpoint, error);
            if (error == asio::error::connection_refused) {
                unlink(options_.address.name.c_str());
            }
        }
    }

    void admit(Stream::socket socket) {
        std::erase_if(connections_, [](const auto& connection) { return connection.expired(); });
        if (connections_.size() >= 2 * options_.mostConnections) {
            return;  // even the refusals are piling up
        }
        const auto connection =
            std::make_shared<Connection>(loop_, std::move(socket), options_, handler_, held_);
        connections_.push_back(connection);
        if (connections_.size() > options_.mostConnections) {
            connection->dismiss(protocol::Refusal(
                fmt::format("the limit of {} connections is reached", options_.mostConnections)));
        } else {
            connection->proceed();
        }
    }

    EventLoop& loop_;
    ServerOptions options_;
    Handler handler_;
    asio::basic_socket_acceptor<Stream> acceptor_;
    Timer pause_;
    std::vector<std::weak_ptr<Connection>> connections_;
    std::shared_ptr<std::size_t> held_ = std::make_shared<std::size_t>();
};

LineServer::LineServer(EventLoop& loop, ServerOptions options, Handler handler) {
    const std::string address = options.address.text();
    try {
        listener_ = std::make_shared<Listener>(loop, std::move(options), std::move(handler));
    } catch (const boost::system::system_error& error) {
        throw std::runtime_error(fmt::format(
            "cannot listen on {}: {}{}", address, error.code().message(),
            error.code() == asio::error::address_in_use ? "; is another arkd running?" : ""));
    }
    listener_->accept();
}

LineServer::~LineServer() = default;

}  // namespace ark::hal
