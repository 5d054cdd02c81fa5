#include "hal/client/line_client.h"

#include <boost/asio/connect.hpp>
#include <boost/asio/generic/stream_protocol.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/local/stream_protocol.hpp>

#include "protocol/control/messages.h"

namespace ark::hal {

namespace asio = boost::asio;

struct LineClient::Stream : asio::generic::stream_protocol::iostream {
    /// Throws system_error.
    explicit Stream(const protocol::Address& address) {
        std::vector<endpoint_type> peers;
        if (address.kind == protocol::Address::Kind::Tcp) {
            for (const auto& found : asio::ip::tcp::resolver(socket().get_executor())
                                         .resolve(address.name, std::to_string(address.port))) {
                peers.emplace_back(found.endpoint());
            }
        } else {
            peers.emplace_back(asio::local::stream_protocol::endpoint(address.name));
        }
        asio::connect(socket(), peers);
    }
};

LineClient::LineClient(const protocol::Address& address, const std::string& token, int patience)
    : name_(address.text()), patience_(patience) {
    try {
        stream_ = std::make_unique<Stream>(address);
    } catch (const boost::system::system_error& error) {
        const Message why = error.code() == asio::error::name_too_long
                                ? coded("client_path_too_long")
                                : error.code().message();
        throw Error(coded(error.code() == asio::error::access_denied ? "client_not_permitted"
                                                                     : "client_unreachable",
                          name_, why));
    }
    if (!token.empty()) {
        ask(protocol::json::object{{"token", token}});
    }
}

LineClient::LineClient(LineClient&&) noexcept = default;
LineClient::~LineClient() = default;

protocol::json::value LineClient::ask(const protocol::json::value& request) {
    if (patience_ > 0) {
        stream_->expires_after(std::chrono::seconds(patience_));
    }
    *stream_ << protocol::toJsonLine(request) + '\n' << std::flush;
    stream_->clear();  // it may have said why before it closed
    protocol::json::value answer = read();
    protocol::expectOk(answer);
    return answer;
}

protocol::json::value LineClient::read() {
    std::string line;
    if (!std::getline(*stream_, line).good()) {
        const bool silent = stream_->error() == asio::error::timed_out;
        throw Error(coded(silent ? "client_no_answer" : "client_closed", name_));
    }
    return protocol::parseJson(line);
}

}  // namespace ark::hal
