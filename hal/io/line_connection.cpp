#include "hal/io/line_connection.h"

#include <boost/asio/write.hpp>
#include <utility>

#include "hal/io/client_limits.h"
#include "protocol/control/line_buffer.h"
#include "protocol/control/token.h"

namespace ark::hal {
namespace {

namespace asio = boost::asio;
using boost::system::error_code;
using Stream = asio::generic::stream_protocol;

/// How far a connection is read behind a line that is not answered yet.
constexpr std::size_t mostBytesAhead = 262'144;
/// For a connection over the limit to send its line, and for any to take up a refusal or an answer.
constexpr double briefSeconds = 2;

/// Any web page can make a browser send one, with commands of its own in the body.
bool isHttpRequest(std::string_view line) {
    return line.ends_with(" HTTP/1.1") || line.ends_with(" HTTP/1.0");
}

class Connection final : public LineConnection, public std::enable_shared_from_this<Connection> {
public:
    Connection(std::shared_ptr<LineSocket> shared, Stream::socket socket, bool surplus)
        : shared_(std::move(shared)),
          socket_(std::move(socket)),
          deadline_(shared_->loop),
          trusted_(shared_->options.token.empty()),
          surplus_(surplus) {}

    ~Connection() override { shared_->held -= held_; }

    void answer(std::string line) override {
        dropSlowReaders(shared_->connections, line.size());
        answer_ = std::move(line) + '\n';
        write();
    }

    void notify(std::string line) override {
        notice_ = std::move(line) + '\n';
        write();
    }

    void keep() override { kept_ = true; }
    bool overtaken() const override { return overtaken_; }

    void open() override {
        if (surplus_ && !shared_->hooks.isUrgent) {
            dismiss(shared_->full());
        } else {
            proceed();
        }
    }

    double overdueSeconds() const override {
        const double silent = steadySeconds() - lastWritten_;
        if (!outbox_.empty()) {
            return silent - std::min(briefSeconds, shared_->options.lineSeconds);
        }
        const bool active = busy_ || kept_ || dismissed_ || lines_.size() > 0;
        return active ? 0 : silent - shared_->options.lineSeconds;
    }

    std::size_t unreadBytes() const override {
        return socket_.is_open() ? answer_.size() + outbox_.size() : 0;
    }

    void close() override {
        if (trusted_ && lines_.size() > std::string_view("\r\n").size()) {
            lose(coded("socket_line_cut_off"));
        }
        error_code ignored;
        socket_.close(ignored);
    }

private:
    static Message needsToken() { return coded("socket_needs_token"); }

    /// A line that was read before its turn.
    struct Waiting {
        std::string line;
        /// Set if it is a stop, which has been obeyed.
        LineServer::Handler sequel;
    };

    /// Reports at most one loss, which ends the connection anyway.
    void lose(const Message& why) {
        if (!std::exchange(lost_, true) && shared_->hooks.lost) {
            shared_->hooks.lost(why);
        }
    }

    /// Says why, and closes once the client has stopped sending: closing sooner would lose the
    /// message to a reset.
    void dismiss(const std::exception& why) {
        if (trusted_ && !sawHttp_ && inHand_ + lines_.size() > 0) {
            lose(messageOf(why));
        }
        dismissed_ = busy_ = true;
        lines_.clear();
        inHand_ = 0;
        account();
        deadline_.start(briefSeconds, [this] { close(); });
        answer(protocol::toJsonLine(protocol::errorAnswer(why)));
    }

    /// Handles the next line if none is in hand, and reads on.
    void proceed() {
        if (!busy_) {
            handleNext();
        }
        if (busy_ && trusted_ && !dismissed_ && shared_->hooks.interrupt) {
            lookAhead();
        }
    }

    std::optional<std::string> nextLine() {
        std::optional<std::string> line = lines_.take();
        while (line && line->empty()) {
            line = lines_.take();
        }
        return line;
    }

    /// Reads behind the line in hand, so that a stop need not wait for its answer.
    void lookAhead() {
        while (!sawHttp_) {
            std::optional<std::string> line = nextLine();
            if (!line) {
                break;
            }
            sawHttp_ = isHttpRequest(*line);
            waitingBytes_ += line->size() + sizeof(Waiting);
            LineServer::Handler sequel = shared_->hooks.interrupt(*line);
            stopsWaiting_ += sequel ? 1 : 0;
            waiting_.push_back({std::move(*line), std::move(sequel)});
        }
        account();
        if (!ended_ && !sawHttp_ && waitingBytes_ + lines_.size() < mostBytesAhead) {
            read();
        }
    }

    std::optional<Waiting> takeNext() {
        if (waiting_.empty()) {
            std::optional<std::string> line = nextLine();
            return line ? std::optional(Waiting{std::move(*line), nullptr}) : std::nullopt;
        }
        Waiting next = std::move(waiting_.front());
        waiting_.pop_front();
        waitingBytes_ -= next.line.size() + sizeof(Waiting);
        stopsWaiting_ -= next.sequel ? 1 : 0;
        return next;
    }

    void handleNext() {
        const ServerOptions& options = shared_->options;
        const std::size_t limit = trusted_ ? options.mostLineBytes : protocol::mostTokenLineBytes;
        std::optional<Waiting> next = dismissed_ ? std::nullopt : takeNext();
        inHand_ = next ? next->line.size() : 0;
        account();
        const std::size_t length = next ? inHand_ : lines_.size();
        if (length > limit) {
            dismiss(
                InputError(trusted_ ? coded("socket_line_too_long", limit >> 20) : needsToken()));
        } else if (length > shortLineBytes && surplus_) {
            dismiss(shared_->full());
        } else if (length > shortLineBytes && shared_->held > mostHeldBytes) {
            dismiss(protocol::Refusal(coded("socket_busy")));
        } else if (next && isHttpRequest(next->line)) {
            sawHttp_ = true;
            dismiss(InputError(coded("socket_not_http")));
        } else if (next) {
            deadline_.cancel();
            busy_ = true;
            handle(std::move(*next));
        } else if (ended_) {
            close();
        } else {
            watchUnfinishedLine();
            read();
        }
    }

    void handle(Waiting next) {
        if (!trusted_) {
            trusted_ = protocol::carriesToken(next.line, shared_->options.token);
            if (trusted_) {
                answer(protocol::toJsonLine(protocol::okAnswer()));
            } else {
                dismiss(protocol::Refusal(needsToken()));
            }
            return;
        }
        overtaken_ = stopsWaiting_ > 0;
        if (next.sequel) {
            next.sequel(std::move(next.line), shared_from_this());
        } else if (surplus_ && !shared_->hooks.isUrgent(next.line)) {
            dismiss(shared_->full());
        } else {
            shared_->hooks.handle(std::move(next.line), shared_from_this());
        }
    }

    void account() {
        const std::size_t bytes = inHand_ + waitingBytes_ + lines_.size();
        shared_->held += bytes - std::exchange(held_, bytes);
    }

    void watchUnfinishedLine() {
        const double seconds = shared_->options.lineSeconds;
        if (dismissed_ || deadline_.running()) {
            return;
        }
        if (surplus_) {
            deadline_.start(briefSeconds, [this] { dismiss(shared_->full()); });
        } else if (lines_.size() > 0 || !trusted_) {
            deadline_.start(seconds, [this, seconds] {
                dismiss(InputError(coded("socket_line_unended", seconds)));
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
        if (error == asio::error::eof) {
            ended_ = true;
            // Its last line may lack the line feed; if it was cut off, the parser will say so.
            lines_.append("\n");
        } else if (error) {
            close();
            return;
        } else if (!dismissed_) {
            lines_.append({inbox_.data(), count});
        } else if (surplus_) {
            lose(shared_->full().message());
        }
        proceed();
    }

    void write() {
        if (!outbox_.empty() || (answer_.empty() && notice_.empty())) {
            return;
        }
        const bool answering = !answer_.empty();
        outbox_.swap(answering ? answer_ : notice_);
        const auto noteProgress = [this](error_code error, std::size_t written) {
            lastWritten_ = steadySeconds();
            return asio::transfer_all()(error, written);
        };
        asio::async_write(socket_, asio::buffer(outbox_), noteProgress,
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
            busy_ = false;
            proceed();
        }
    }

    std::shared_ptr<LineSocket> shared_;
    Stream::socket socket_;
    Timer deadline_;
    /// Our share of the bytes that are held, and the line in hand's share of that.
    std::size_t held_ = 0;
    std::size_t inHand_ = 0;
    std::deque<Waiting> waiting_;
    std::size_t waitingBytes_ = 0;
    int stopsWaiting_ = 0;
    double lastWritten_ = steadySeconds();
    bool trusted_;
    bool surplus_;
    /// From a line until its answer is written.
    bool busy_ = false;
    bool overtaken_ = false;
    bool kept_ = false;
    bool sawHttp_ = false;
    bool ended_ = false;
    bool reading_ = false;
    bool dismissed_ = false;
    bool lost_ = false;
    std::array<char, 16384> inbox_{};
    protocol::LineBuffer lines_;
    std::string answer_;
    std::string notice_;
    std::string outbox_;
};

}  // namespace

std::shared_ptr<LineConnection> makeLineConnection(std::shared_ptr<LineSocket> shared,
                                                   Stream::socket socket, bool surplus) {
    return std::make_shared<Connection>(std::move(shared), std::move(socket), surplus);
}

}  // namespace ark::hal
