#include "hal/io/line_server.h"

#include <sys/stat.h>

#include <boost/asio/basic_socket_acceptor.hpp>
#include <boost/asio/local/stream_protocol.hpp>
#include <filesystem>

#include "hal/io/accepting.h"
#include "hal/io/client_limits.h"
#include "hal/io/line_connection.h"

namespace ark::hal {
namespace {

namespace asio = boost::asio;
using boost::system::error_code;
using Stream = asio::generic::stream_protocol;
using protocol::Address;

/// Connections over the limit.
constexpr std::size_t mostSurplus = 64;

Stream::endpoint endpointOf(const Address& address) {
    if (address.kind == Address::Kind::Unix) {
        return asio::local::stream_protocol::endpoint(address.name);
    }
    return tcpEndpoint(address);
}

}  // namespace

class LineServer::Listener : public std::enable_shared_from_this<Listener> {
public:
    explicit Listener(LineSocket shared)
        : shared_(std::make_shared<LineSocket>(std::move(shared))),
          acceptor_(shared_->loop.context()),
          pause_(shared_->loop),
          mostSurplus_(std::min(mostSurplus, mostSocketsEach() / 2)) {
        shared_->options.mostConnections =
            std::min(options().mostConnections, mostSocketsEach() - mostSurplus_);
        const Stream::endpoint endpoint = endpointOf(options().address);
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
        if (isUnix() && options().groupAccess) {
            chmod(options().address.name.c_str(), S_IRUSR | S_IWUSR | S_IRGRP | S_IWGRP);
        }
        acceptor_.listen();
    }

    ~Listener() {
        if (isUnix()) {
            unlink(options().address.name.c_str());
        }
    }

    void accept() {
        acceptForever(weak_from_this(), acceptor_, pause_,
                      [this](Stream::socket socket) { admit(std::move(socket)); });
    }

private:
    const ServerOptions& options() const { return shared_->options; }
    bool isUnix() const { return options().address.kind == Address::Kind::Unix; }

    void removeStaleSocket(const Stream::endpoint& endpoint) {
        std::error_code unknown;
        // A socket that has been through a backup comes back as an empty file.
        if (std::filesystem::is_socket(options().address.name, unknown) ||
            std::filesystem::file_size(options().address.name, unknown) == 0) {
            error_code error;
            Stream::socket(shared_->loop.context()).connect(endpoint, error);
            if (error == asio::error::connection_refused) {
                unlink(options().address.name.c_str());
            }
        }
    }

    /// At the limit, the connection that is most overdue gives way.
    void makeRoom() {
        auto& connections = shared_->connections;
        const auto overdue = [](const auto& weak) { return weak.lock()->overdueSeconds(); };
        const auto worst = std::ranges::max_element(connections, {}, overdue);
        if (overdue(*worst) > 0) {
            worst->lock()->close();
            connections.erase(worst);
        }
    }

    void admit(Stream::socket socket) {
        auto& connections = shared_->connections;
        const auto gone = [](const auto& connection) { return connection.expired(); };
        std::erase_if(connections, gone);
        std::erase_if(surplus_, gone);
        if (connections.size() >= options().mostConnections) {
            makeRoom();
        }
        const bool surplus = connections.size() >= options().mostConnections;
        if (surplus && surplus_.size() >= mostSurplus_) {
            surplus_.front().lock()->close();  // the newest may be the operator
            surplus_.pop_front();
        }
        const auto connection = makeLineConnection(shared_, std::move(socket), surplus);
        (surplus ? surplus_ : connections).push_back(connection);
        connection->open();
    }

    std::shared_ptr<LineSocket> shared_;
    asio::basic_socket_acceptor<Stream> acceptor_;
    Timer pause_;
    std::size_t mostSurplus_;
    std::deque<std::weak_ptr<LineConnection>> surplus_;
};

LineServer::LineServer(EventLoop& loop, ServerOptions options, Hooks hooks) {
    const std::string address = options.address.text();
    try {
        listener_ =
            std::make_shared<Listener>(LineSocket{loop, std::move(options), std::move(hooks)});
    } catch (const boost::system::system_error& error) {
        throw Error(coded("socket_cannot_listen", address, error.code().message(),
                          error.code() == asio::error::address_in_use ? coded("socket_other_daemon")
                                                                      : Message()));
    }
    listener_->accept();
}

LineServer::~LineServer() = default;

}  // namespace ark::hal
