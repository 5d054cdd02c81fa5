#include "hal/client/line_client.h"

#include <fmt/core.h>
#include <netdb.h>
#include <sys/socket.h>
#include <sys/un.h>

#include <array>
#include <cstring>

#include "protocol/control/messages.h"

namespace ark::hal {
namespace {

using protocol::Address;

/// Sets `why` if it fails.
Descriptor connectTo(const sockaddr* peer, socklen_t size, std::string& why) {
    Descriptor connection(socket(peer->sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0));
    if (connect(connection.get(), peer, size) != 0) {
        why = std::strerror(errno);
        return Descriptor();
    }
    return connection;
}

Descriptor connectTo(const Address& address, std::string& why) {
    if (address.kind != Address::Kind::Tcp) {
        sockaddr_un peer{AF_UNIX, {}};
        if (address.name.size() >= sizeof peer.sun_path) {
            why = "the path is too long for a socket";
            return Descriptor();
        }
        address.name.copy(peer.sun_path, address.name.size());
        return connectTo(reinterpret_cast<const sockaddr*>(&peer), sizeof peer, why);
    }
    const addrinfo hints{.ai_socktype = SOCK_STREAM};
    addrinfo* found = nullptr;
    if (const int error = getaddrinfo(address.name.c_str(), std::to_string(address.port).c_str(),
                                      &hints, &found)) {
        why = gai_strerror(error);
        return Descriptor();
    }
    Descriptor connection;
    for (const addrinfo* peer = found; peer != nullptr && !connection; peer = peer->ai_next) {
        connection = connectTo(peer->ai_addr, peer->ai_addrlen, why);
    }
    freeaddrinfo(found);
    return connection;
}

}  // namespace

LineClient::LineClient(const Address& address, const std::string& token, int patience)
    : name_(address.text()) {
    std::string why;
    socket_ = connectTo(address, why);
    if (!socket_) {
        throw std::runtime_error(fmt::format("cannot reach the daemon at {}: {}. {}", name_, why,
                                             why == std::strerror(EACCES)
                                                 ? "Use sudo, or join the daemon's group"
                                                 : "Is arkd running, and is that its socket?"));
    }
    const timeval limit{patience, 0};
    setsockopt(socket_.get(), SOL_SOCKET, SO_RCVTIMEO, &limit, sizeof limit);
    if (!token.empty()) {
        ask(protocol::json::object{{"token", token}});
    }
}

protocol::json::value LineClient::ask(const protocol::json::value& request) {
    const std::string line = protocol::toJsonLine(request) + '\n';
    for (std::string_view rest = line; !rest.empty();) {
        const ssize_t count = send(socket_.get(), rest.data(), rest.size(), MSG_NOSIGNAL);
        if (count < 0) {
            break;  // it may have said why before it closed
        }
        rest.remove_prefix(count);
    }
    protocol::json::value answer = read();
    protocol::expectOk(answer);
    return answer;
}

protocol::json::value LineClient::read() {
    std::array<char, 16384> block{};
    while (true) {
        if (const std::optional<std::string> line = lines_.take()) {
            return protocol::parseJson(*line);
        }
        const ssize_t count = recv(socket_.get(), block.data(), block.size(), 0);
        if (count <= 0) {
            throw std::runtime_error(fmt::format(
                "the daemon at {} {}", name_,
                count < 0 && errno == EAGAIN ? "does not answer" : "closed the connection"));
        }
        lines_.append({block.data(), static_cast<std::size_t>(count)});
    }
}

}  // namespace ark::hal
