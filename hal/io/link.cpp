#include "hal/io/link.h"

#include <netinet/tcp.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <termios.h>

#include <boost/asio/connect.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <boost/asio/serial_port.hpp>
#include <filesystem>
#include <future>
#include <thread>

#include "core/model/input_error.h"
#include "hal/client/descriptor.h"

namespace ark::hal {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using boost::system::error_code;
using Endpoints = tcp::resolver::results_type;

constexpr std::size_t trafficEntries = 500;
constexpr std::size_t trafficEntryBytes = 256;
constexpr double connectSeconds = 5;
constexpr double glanceSeconds = 0.002;
/// For the last bytes, such as a hold, to leave before the link is closed.
constexpr double drainSeconds = 0.5;

/// For calls that the kernel may hold for many seconds. Nobody waits for the thread, so `work`
/// must own all that it uses.
template <class Work>
auto runAside(Work work) {
    std::packaged_task<decltype(work())()> task(std::move(work));
    auto result = task.get_future();
    std::thread(std::move(task)).detach();
    return result;
}

template <class Result>
bool isReady(const std::future<Result>& result) {
    return result.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

std::size_t queuedBytes(int descriptor) {
    int queued = 0;
    ioctl(descriptor, TIOCOUTQ, &queued);
    return static_cast<std::size_t>(queued);
}

/// Bytes that are stuck are dropped. A port would wait 30 s for them, and a socket would deliver
/// them whenever the cable came back.
void drainAndClose(int descriptor) {
    const double deadline = steadySeconds() + drainSeconds;
    while (queuedBytes(descriptor) > 0 && steadySeconds() < deadline) {
        std::this_thread::sleep_for(std::chrono::duration<double>(glanceSeconds));
    }
    if (queuedBytes(descriptor) > 0) {
        const linger none{.l_onoff = 1, .l_linger = 0};
        setsockopt(descriptor, SOL_SOCKET, SO_LINGER, &none, sizeof none);
        tcflush(descriptor, TCOFLUSH);
    }
    ioctl(descriptor, TIOCNXCL);
    close(descriptor);
}

Endpoints resolve(const LinkOptions& options) {
    asio::io_context own;
    error_code error;
    Endpoints found = tcp::resolver(own).resolve(options.address.name,
                                                 std::to_string(options.address.port), error);
    if (error) {
        throw Error(Message(error.message()));
    }
    return found;
}

[[noreturn]] void failWith(int error) {
    throw Error(Message(std::system_category().message(error)));
}

int openDevice(const std::string& path) {
    return open(path.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
}

/// Keeps out even programs that ignore locks, such as a terminal or a modem prober.
void makeExclusive(int descriptor, const std::string& path) {
    ioctl(descriptor, TIOCEXCL);
    // A pseudo-terminal stays exclusive after a crash, which must not lock the next daemon out.
    std::error_code unknown;
    if (std::filesystem::canonical(path, unknown).parent_path() == "/dev/pts" &&
        !Descriptor(openDevice(path))) {
        ioctl(descriptor, TIOCNXCL);
    }
}

/// A serial port, or a printer port such as /dev/usb/lp0. Throws.
Descriptor openPort(const LinkOptions& options) {
    using Port = asio::serial_port;
    const int descriptor = openDevice(options.address.name);
    if (descriptor < 0) {
        failWith(errno);
    }
    asio::io_context own;
    Port port(own, descriptor);
    struct stat kind {};
    if (fstat(descriptor, &kind) != 0 || !(S_ISCHR(kind.st_mode) || S_ISFIFO(kind.st_mode))) {
        failWith(ENODEV);
    }
    if (flock(descriptor, LOCK_EX | LOCK_NB) != 0) {
        failWith(EBUSY);
    }
    termios modes{};
    if (tcgetattr(descriptor, &modes) != 0) {
        return Descriptor(fcntl(descriptor, F_DUPFD_CLOEXEC, 0));
    }
    if (options.needsFlowControl && options.flow == FlowControl::None) {
        throw Error(coded("link_needs_flow_control"));
    }
    makeExclusive(descriptor, options.address.name);
    cfmakeraw(&modes);
    modes.c_iflag |= IGNPAR;
    // Dropping DTR on close would reboot an Arduino the next time the port is opened.
    modes.c_cflag = (modes.c_cflag | CREAD | CLOCAL) & ~HUPCL;
    if (tcsetattr(descriptor, TCSANOW, &modes) != 0) {
        failWith(errno);
    }
    port.set_option(Port::baud_rate(options.baud));
    port.set_option(Port::stop_bits(Port::stop_bits::one));
    port.set_option(Port::flow_control(options.flow == FlowControl::None ? Port::flow_control::none
                                       : options.flow == FlowControl::RtsCts
                                           ? Port::flow_control::hardware
                                           : Port::flow_control::software));
    tcflush(descriptor, TCIFLUSH);
    return Descriptor(fcntl(descriptor, F_DUPFD_CLOEXEC, 0));
}

/// No delay for real-time bytes, and probes that find a pulled cable while nothing is sent.
void tuneSocket(int descriptor) {
    const auto set = [&](int level, int name, int value) {
        setsockopt(descriptor, level, name, &value, sizeof value);
    };
    set(IPPROTO_TCP, TCP_NODELAY, 1);
    set(SOL_SOCKET, SO_KEEPALIVE, 1);
    set(IPPROTO_TCP, TCP_KEEPIDLE, 10);
    set(IPPROTO_TCP, TCP_KEEPINTVL, 2);
    set(IPPROTO_TCP, TCP_KEEPCNT, 3);
}

/// Two daemons would take a TCP controller from each other. An abstract socket's name is a lock
/// that ends with its process. Empty if another has it.
std::optional<Descriptor> claim(const protocol::Address& address) {
    Descriptor lock(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
    sockaddr_un name{.sun_family = AF_UNIX};
    ("arkd-link-" + address.text()).copy(&name.sun_path[1], sizeof name.sun_path - 1);
    if (bind(lock.get(), reinterpret_cast<const sockaddr*>(&name), sizeof name) != 0 &&
        errno == EADDRINUSE) {
        return std::nullopt;
    }
    return lock;
}

class AsioLink final : public Link {
public:
    AsioLink(EventLoop& loop, LinkOptions options)
        : options_(std::move(options)),
          socket_(loop.context()),
          stream_(loop.context()),
          retry_(loop),
          wake_(loop) {}

    ~AsioLink() override {
        if (stream_.is_open()) {
            drainAndClose(stream_.release());
        }
    }

    void open(WireEvents& listener) override {
        listener_ = &listener;
        retry_.start(0, [this] { connect(); });
    }

    void send(std::string_view bytes) override {
        if (stream_.is_open()) {
            record(true, bytes);
            const bool waiting = !outbox_.empty();
            outbox_ += bytes;
            if (!waiting) {
                flush();
            }
        }
    }

    void sendAtOnce(std::string_view bytes) noexcept override {
        [[maybe_unused]] const ssize_t written =
            write(stream_.native_handle(), bytes.data(), bytes.size());
    }

    std::size_t unsent() override { return outbox_.size() + queuedBytes(stream_.native_handle()); }

    void wakeIn(double seconds) override {
        wake_.start(seconds, [this] { listener_->wake(); });
    }

    double now() const override { return steadySeconds(); }

    void hangUp(const Message& why) override {
        ++attempt_;
        error_code ignored;
        socket_.close(ignored);
        if (stream_.is_open()) {
            closing_ = runAside([descriptor = stream_.release()] { drainAndClose(descriptor); });
        }
        outbox_.clear();
        retry_.start(0, [this, why] {
            retry_.start(options_.retrySeconds, [this] { connect(); });
            listener_->disconnected(why);
        });
    }

    const std::deque<Traffic>& traffic() const override { return traffic_; }

private:
    /// A handler that hangs up on an error, and does nothing once its attempt is over.
    template <class Next>
    auto step(Next next) {
        return [this, attempt = attempt_, next](error_code error, const auto&... results) {
            if (attempt != attempt_) {
                return;
            }
            if (error) {
                hangUp(describeLoss(error));
            } else {
                next(results...);
            }
        };
    }

    Message describeLoss(const error_code& error) const {
        const bool closed = error == asio::error::eof || error == asio::error::connection_reset ||
                            error == asio::error::broken_pipe;
        if (closed && options_.address.kind == protocol::Address::Kind::Tcp) {
            return coded("link_closed_or_taken");
        }
        return error == asio::error::eof ? coded("link_closed") : error.message();
    }

    void connect() {
        const double deadline = now() + connectSeconds;
        if (options_.address.kind == protocol::Address::Kind::Serial) {
            await(opening_, deadline, &openPort, &AsioLink::adopt);
            return;
        }
        if (!claim_) {
            claim_ = claim(options_.address);
        }
        if (claim_) {
            await(resolving_, deadline, &resolve, &AsioLink::dial);
        } else {
            hangUp(coded("link_in_use"));
        }
    }

    /// Does `work` aside once the last connection is closed, and gives `next` its result. Work that
    /// outlasts the deadline is awaited again by the next attempt, so threads cannot pile up.
    template <class Result>
    void await(std::future<Result>& result, double deadline, Result (*work)(const LinkOptions&),
               void (AsioLink::*next)(Result)) {
        if (!result.valid() && (!closing_.valid() || isReady(closing_))) {
            result = runAside([work, options = options_] { return work(options); });
        }
        if (result.valid() && isReady(result)) {
            std::optional<Result> value;
            try {
                value = result.get();
            } catch (const std::exception& error) {
                hangUp(messageOf(error));
                return;
            }
            (this->*next)(std::move(*value));
        } else if (now() > deadline) {
            hangUp(coded("link_silent"));
        } else {
            retry_.start(glanceSeconds, [this, &result, deadline, work, next] {
                await(result, deadline, work, next);
            });
        }
    }

    void dial(Endpoints found) {  // NOLINT(performance-unnecessary-value-param)
        retry_.start(connectSeconds, [this] { hangUp(coded("link_silent")); });
        asio::async_connect(socket_, found, step([this](const tcp::endpoint& /*peer*/) {
                                retry_.cancel();
                                tuneSocket(socket_.native_handle());
                                adopt(Descriptor(socket_.release()));
                            }));
    }

    void adopt(Descriptor opened) {  // NOLINT(performance-unnecessary-value-param)
        error_code error;
        stream_.assign(fcntl(opened.get(), F_DUPFD_CLOEXEC, 0), error);
        if (error) {
            hangUp(error.message());
            return;
        }
        stream_.non_blocking(true);
        if (options_.expectsReplies || options_.address.kind == protocol::Address::Kind::Tcp ||
            isatty(opened.get()) != 0) {
            read();
        }
        listener_->connected();
    }

    void read() {
        stream_.async_read_some(asio::buffer(inbox_), step([this](std::size_t count) {
                                    const std::string bytes(inbox_.data(), count);
                                    record(false, bytes);
                                    read();
                                    listener_->received(bytes);
                                }));
    }

    /// Writes at once, so that a hold does not wait for a turn of the loop.
    void flush() {
        error_code error;
        outbox_.erase(0, stream_.write_some(asio::buffer(outbox_), error));
        if (error && error != asio::error::would_block) {
            hangUp(describeLoss(error));
        } else if (!outbox_.empty()) {
            stream_.async_wait(asio::posix::stream_descriptor::wait_write,
                               step([this] { flush(); }));
        }
    }

    void record(bool sent, std::string_view bytes) {
        if (traffic_.size() == trafficEntries) {
            traffic_.pop_front();
        }
        traffic_.push_back({wallSeconds(), sent, std::string(bytes.substr(0, trafficEntryBytes))});
    }

    LinkOptions options_;
    WireEvents* listener_ = nullptr;
    std::optional<Descriptor> claim_;
    std::future<Descriptor> opening_;
    std::future<Endpoints> resolving_;
    std::future<void> closing_;
    tcp::socket socket_;
    asio::posix::stream_descriptor stream_;
    Timer retry_;
    Timer wake_;
    std::uint64_t attempt_ = 0;
    std::array<char, 1024> inbox_{};
    std::string outbox_;
    std::deque<Traffic> traffic_;
};

}  // namespace

std::unique_ptr<Link> makeLink(EventLoop& loop, LinkOptions options) {
    return std::make_unique<AsioLink>(loop, std::move(options));
}

}  // namespace ark::hal
