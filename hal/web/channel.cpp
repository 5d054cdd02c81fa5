// One WebSocket: numbered requests in, and their answers and the status out.
#include <boost/beast/websocket/stream.hpp>
#include <charconv>
#include <numeric>
#include <utility>

#include "hal/web/site.h"
#include "protocol/control/messages.h"
#include "protocol/control/token.h"
#include "protocol/json/page_wording.h"

namespace ark::hal {
namespace {

namespace asio = boost::asio;
namespace websocket = boost::beast::websocket;
using asio::ip::tcp;
using boost::system::error_code;

/// With this many answers outstanding, a page's requests wait, unless they stop the machine.
constexpr int mostOpenRequests = 8;
/// With this many answers unread, or this much waiting, it is not read from.
constexpr int mostUnread = 1024;
constexpr std::size_t mostWaitingBytes = 65'536;
/// Requests under way on all pages, those that have closed among them.
constexpr int mostUnderWay = 512;

class Channel final : public OpenPage, public std::enable_shared_from_this<Channel> {
public:
    Channel(std::shared_ptr<Site> site, tcp::socket socket)
        : site_(std::move(site)), stream_(std::move(socket)), deadline_(site_->loop) {}

    ~Channel() override { site_->heldBytes -= inbox_.size() + waitingBytes_; }

    void open(const HttpRequest& request) {
        const auto stall = std::chrono::ceil<std::chrono::milliseconds>(
            std::chrono::duration<double>(site_->options.stallSeconds));
        stream_.set_option(websocket::stream_base::timeout{stall, stall, true});
        stream_.read_message_max(protocol::mostTokenLineBytes);
        stream_.auto_fragment(false);
        site_->addVisitor(shared_from_this());
        startDeadline();
        stream_.async_accept(request, [self = shared_from_this()](error_code error) {
            if (!error) {
                self->read();
            }
        });
    }

    void notify(const std::string& line) override {
        notice_ = "0 " + line;
        write();
    }

    std::size_t unreadBytes() const override {
        return std::accumulate(
            answers_.begin(), answers_.end(), outbox_.size(),
            [](std::size_t sum, const std::string& answer) { return sum + answer.size(); });
    }

    void close() override {
        answers_.clear();
        error_code ignored;
        stream_.next_layer().close(ignored);
        std::erase_if(site_->pages, [&](const auto& page) { return page.lock().get() == this; });
    }

private:
    void startDeadline() {
        deadline_.start(site_->options.stallSeconds, [this] { close(); });
    }

    void read() {
        if (reading_ || waitingBytes_ >= mostWaitingBytes || openRequests_ >= mostUnread) {
            return;
        }
        reading_ = true;
        stream_.async_read_some(asio::buffer(block_),
                                [self = shared_from_this()](error_code error, std::size_t count) {
                                    self->reading_ = false;
                                    if (error) {
                                        self->close();
                                    } else {
                                        self->collect({self->block_.data(), count});
                                    }
                                });
    }

    /// An upload that finds no room is read to its end all the same, since a stop may follow it.
    void collect(std::string_view bytes) {
        constexpr std::size_t numberBytes = 16;
        if (!shedding_) {
            inbox_ += bytes;
            site_->heldBytes += bytes.size();
        }
        if (inbox_.size() > shortLineBytes && site_->heldBytes > mostHeldBytes) {
            shedding_ = true;
            site_->heldBytes -= inbox_.size() - numberBytes;
            inbox_.resize(numberBytes);
            inbox_.shrink_to_fit();
        }
        if (stream_.is_message_done()) {
            site_->heldBytes -= inbox_.size();
            take(std::exchange(inbox_, {}));
        } else {
            read();
        }
    }

    /// A message is a number, a space, a line and perhaps an attachment.
    void take(std::string message) {
        std::uint32_t number = 0;
        const auto parsed = std::from_chars(message.data(), &message[message.size()], number);
        if (number == 0) {
            close();
            return;
        }
        message.erase(0, parsed.ptr - message.data());
        if (!admitted_) {
            ++openRequests_;
            greet(number, message);
            return;
        }
        WebRequest request;
        if (const std::size_t end = message.find('\n'); end == std::string::npos) {
            request.line = std::move(message);
        } else {
            request.line = message.substr(0, end);
            request.attachment = std::move(message.erase(0, end + 1));
        }
        const bool crowded = openRequests_ >= mostOpenRequests;
        const bool overloaded = site_->underWay >= mostUnderWay;
        const bool ordinary = (crowded || overloaded) && !protocol::stopIn(request.line);
        if (std::exchange(shedding_, false) || (ordinary && overloaded)) {
            refuse(number, coded("page_busy"));
        } else if (ordinary) {
            waitingBytes_ += weight(request);
            site_->heldBytes += weight(request);
            waiting_.emplace_back(number, std::move(request));
        } else {
            cancelWaiting();
            dispatch(number, std::move(request));
        }
        read();
    }

    static std::size_t weight(const WebRequest& request) {
        return sizeof request + request.line.size() + request.attachment.size();
    }

    void dispatch(std::uint32_t number, WebRequest request) {
        ++openRequests_;
        ++site_->underWay;
        site_->heldBytes += weight(request);
        request.answer = [self = shared_from_this(), number,
                          bytes = weight(request)](const std::string& line) {
            --self->site_->underWay;
            self->site_->heldBytes -= bytes;
            self->answer(number, line);
        };
        site_->handler(std::move(request));
    }

    void refuse(std::uint32_t number, const Message& why) {
        ++openRequests_;
        answer(number, protocol::toPageLine(protocol::errorAnswer(protocol::Refusal(why))));
    }

    /// What a stop has overtaken must not move the machine after it.
    void cancelWaiting() {
        site_->heldBytes -= std::exchange(waitingBytes_, 0);
        for (const auto& waiting : std::exchange(waiting_, {})) {
            refuse(waiting.first, protocol::overtakenByStop().message());
        }
    }

    void greet(std::uint32_t number, std::string_view line) {
        const WebOptions& options = site_->options;
        std::erase_if(site_->pages, [](const auto& page) { return page.expired(); });
        protocol::json::object verdict = protocol::okAnswer();
        if (!protocol::carriesToken(line, options.token)) {
            verdict = protocol::errorAnswer(protocol::Refusal(coded("page_needs_token")));
            verdict["needs_token"] = true;
        } else if (site_->pages.size() >= site_->pageLimit) {
            verdict =
                protocol::errorAnswer(protocol::Refusal(coded("page_too_many", site_->pageLimit)));
        } else {
            admitted_ = true;
            site_->dropVisitor(this);
            site_->pages.push_back(weak_from_this());
            stream_.read_message_max(options.mostMessageBytes);
        }
        answer(number, protocol::toPageLine(verdict));
    }

    void answer(std::uint32_t number, const std::string& line) {
        dropSlowReaders(site_->pages, line.size());
        if (stream_.next_layer().is_open()) {
            answers_.push_back(std::to_string(number) + ' ' + line);
            write();
        }
    }

    void write() {
        if (!outbox_.empty() || (answers_.empty() && notice_.empty())) {
            return;
        }
        // The notice first: it is older than any status that an answer may hold.
        const bool answering = notice_.empty();
        outbox_.swap(answering ? answers_.front() : notice_);
        if (answering) {
            answers_.pop_front();
        }
        startDeadline();
        stream_.async_write(asio::buffer(outbox_),
                            [self = shared_from_this(), answering](error_code error, std::size_t) {
                                self->written(error, answering);
                            });
    }

    void written(error_code error, bool answered) {
        deadline_.cancel();
        std::string().swap(outbox_);
        if (error || !admitted_) {
            close();
            return;
        }
        openRequests_ -= answered ? 1 : 0;
        while (!waiting_.empty() && openRequests_ < mostOpenRequests) {
            auto [number, request] = std::move(waiting_.front());
            waiting_.pop_front();
            waitingBytes_ -= weight(request);
            site_->heldBytes -= weight(request);
            dispatch(number, std::move(request));
        }
        write();
        read();
    }

    std::shared_ptr<Site> site_;
    websocket::stream<tcp::socket, false> stream_;
    Timer deadline_;
    bool admitted_ = false;
    bool reading_ = false;
    int openRequests_ = 0;
    std::deque<std::pair<std::uint32_t, WebRequest>> waiting_;
    std::size_t waitingBytes_ = 0;
    std::array<char, 16384> block_{};
    std::string inbox_;
    /// The message that is coming in finds no room, so only its number is kept.
    bool shedding_ = false;
    std::deque<std::string> answers_;
    std::string notice_;
    std::string outbox_;
};

}  // namespace

void openChannel(std::shared_ptr<Site> site, tcp::socket socket, const HttpRequest& request) {
    std::make_shared<Channel>(std::move(site), std::move(socket))->open(request);
}

}  // namespace ark::hal
