#include "hal/web/web_server.h"

#include <fmt/core.h>

#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/span_body.hpp>
#include <boost/beast/http/write.hpp>
#include <boost/beast/websocket/rfc6455.hpp>

#include "core/message/error.h"
#include "hal/io/accepting.h"
#include "hal/web/same_site.h"
#include "hal/web/site.h"

namespace ark::hal {
namespace {

namespace beast = boost::beast;
namespace http = beast::http;
namespace websocket = beast::websocket;
using boost::asio::ip::tcp;
using boost::system::error_code;

constexpr std::uint32_t mostHeaderBytes = 16'384;

const char* mediaTypeOf(std::string_view name) {
    if (name.ends_with(".html")) {
        return "text/html; charset=utf-8";
    }
    if (name.ends_with(".js")) {
        return "text/javascript; charset=utf-8";
    }
    if (name.ends_with(".css")) {
        return "text/css; charset=utf-8";
    }
    return name.ends_with(".svg") ? "image/svg+xml" : "text/plain; charset=utf-8";
}

/// One HTTP request, and its answer or its upgrade.
class Visit final : public Peer, public std::enable_shared_from_this<Visit> {
public:
    Visit(std::shared_ptr<Site> site, tcp::socket socket)
        : site_(std::move(site)), socket_(std::move(socket)), deadline_(site_->loop) {}

    void open() {
        site_->addVisitor(shared_from_this());
        deadline_.start(site_->options.stallSeconds, [this] { close(); });
        parser_.header_limit(mostHeaderBytes);
        http::async_read(socket_, inbox_, parser_,
                         [self = shared_from_this()](error_code error, std::size_t) {
                             if (error) {
                                 self->refuse(http::status::bad_request, coded("http_bad_request"));
                             } else {
                                 self->route(self->parser_.get());
                             }
                         });
    }

    void close() override {
        error_code ignored;
        socket_.close(ignored);
    }

private:
    std::string reachedAddress() const {
        error_code gone;
        const std::string address = socket_.local_endpoint(gone).address().to_string();
        constexpr std::string_view mapped = "::ffff:";
        return address.starts_with(mapped) ? address.substr(mapped.size()) : address;
    }

    void route(const HttpRequest& request) {
        const std::string_view host = request[http::field::host];
        const bool upgrade = websocket::is_upgrade(request);
        const std::string_view target = request.target();
        const std::string_view path = target.substr(0, target.find('?'));
        if (request.count(http::field::host) != 1 ||
            !isOwnHost(host, reachedAddress(), site_->options.hosts)) {
            refuse(http::status::forbidden, coded("http_unknown_host"));
        } else if ((upgrade || request.count(http::field::origin) > 0) &&
                   !isOwnOrigin(request[http::field::origin], host)) {
            refuse(http::status::forbidden, coded("http_other_site"));
        } else if (request.method() != http::verb::get) {
            refuse(http::status::method_not_allowed, coded("http_only_get"));
        } else if (upgrade && path == "/socket") {
            site_->dropVisitor(this);
            openChannel(site_, std::move(socket_), request);
        } else {
            sendFile(path == "/" ? "/index.html" : path);
        }
    }

    void sendFile(std::string_view path) {
        const auto file = std::ranges::find_if(site_->files, [&](const WebFile& candidate) {
            return path.starts_with('/') && path.substr(1) == candidate.name;
        });
        if (file == site_->files.end()) {
            refuse(http::status::not_found, coded("http_not_found"));
        } else {
            send(http::status::ok, *file);
        }
    }

    void refuse(http::status status, const Message& why) {
        const bool russian =
            std::string_view(parser_.get()[http::field::accept_language]).starts_with("ru");
        refusal_ = why.in(russian ? Language::Russian : Language::English) + '\n';
        send(status, {"", refusal_});
    }

    void send(http::status status, const WebFile& file) {
        response_.result(status);
        response_.set(http::field::content_type, mediaTypeOf(file.name));
        response_.set(http::field::cache_control, "no-store");
        response_.set("Content-Security-Policy",
                      "default-src 'self'; frame-ancestors 'none'; base-uri 'none'; "
                      "form-action 'none'; require-trusted-types-for 'script'");
        response_.set("X-Content-Type-Options", "nosniff");
        response_.set("Cross-Origin-Resource-Policy", "same-origin");
        response_.set("Referrer-Policy", "no-referrer");
        response_.keep_alive(false);
        response_.body() = {file.bytes.data(), file.bytes.size()};
        response_.prepare_payload();
        http::async_write(socket_, response_,
                          [self = shared_from_this()](error_code error, std::size_t) {
                              self->socket_.shutdown(tcp::socket::shutdown_send, error);
                              self->drain();
                          });
    }

    /// Closing with bytes unread would lose the answer to a reset.
    void drain() {
        inbox_.clear();
        socket_.async_read_some(inbox_.prepare(4096),
                                [self = shared_from_this()](error_code error, std::size_t) {
                                    if (!error) {
                                        self->drain();
                                    }
                                });
    }

    std::shared_ptr<Site> site_;
    tcp::socket socket_;
    Timer deadline_;
    beast::flat_buffer inbox_;
    http::request_parser<http::empty_body> parser_;
    std::string refusal_;
    http::response<http::span_body<const char>> response_;
};

}  // namespace

class WebServer::Listener : public std::enable_shared_from_this<Listener> {
public:
    explicit Listener(Site shared)
        : site(std::make_shared<Site>(std::move(shared))),
          acceptor(site->loop.context(), tcpEndpoint(site->options.address)),
          pause_(site->loop) {}

    void accept() {
        acceptForever(weak_from_this(), acceptor, pause_, [this](tcp::socket socket) {
            error_code ignored;
            socket.set_option(tcp::no_delay(true), ignored);
            std::make_shared<Visit>(site, std::move(socket))->open();
        });
    }

    std::shared_ptr<Site> site;
    tcp::acceptor acceptor;

private:
    Timer pause_;
};

WebServer::WebServer(EventLoop& loop, WebOptions options, std::span<const WebFile> files,
                     Handler handler) {
    const std::string address = options.address.text();
    try {
        listener_ =
            std::make_shared<Listener>(Site{loop, std::move(options), files, std::move(handler)});
    } catch (const boost::system::system_error& error) {
        throw Error(coded("page_cannot_listen", address, error.code().message()));
    }
    listener_->accept();
}

WebServer::~WebServer() = default;

std::string WebServer::url() const {
    protocol::Address address = listener_->site->options.address;
    const tcp::endpoint bound = listener_->acceptor.local_endpoint();
    address.port = bound.port();
    if (bound.address().is_unspecified()) {
        address.name = "localhost";
    }
    return fmt::format("http://{}/", address.text().substr(std::string_view("tcp:").size()));
}

bool WebServer::hasPages() const {
    return !listener_->site->pages.empty();
}

void WebServer::notify(const std::string& line) {
    for (const auto& page : listener_->site->pages) {
        if (const auto channel = page.lock()) {
            channel->notify(line);
        }
    }
}

}  // namespace ark::hal
