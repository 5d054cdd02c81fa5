// The protocol is sd_notify(3). It is one datagram, and libsystemd would load several more
// libraries.
#include "hal/io/supervisor.h"

#include <sys/socket.h>
#include <sys/un.h>

#include <cstdlib>

namespace ark::hal {
namespace {

std::string variable(const char* name) {
    const char* const value = std::getenv(name);
    return value == nullptr ? "" : value;
}

}  // namespace

Supervisor::Supervisor(EventLoop& loop) : path_(variable("NOTIFY_SOCKET")), timer_(loop) {
    if (path_.empty() || path_.size() > sizeof(sockaddr_un::sun_path)) {
        return;
    }
    if (path_.front() == '@') {
        path_.front() = '\0';  // the abstract namespace
    }
    socket_ = Descriptor(socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
    const std::string watched = variable("WATCHDOG_PID");
    if (watched.empty() || watched == std::to_string(getpid())) {
        constexpr double feedsPerPeriod = 3;
        feedSeconds_ =
            std::strtod(variable("WATCHDOG_USEC").c_str(), nullptr) / 1e6 / feedsPerPeriod;
    }
}

void Supervisor::ready() {
    timer_.start(0, [this] {
        tell("READY=1");
        feedWatchdog();
    });
}

void Supervisor::feedWatchdog() {
    if (feedSeconds_ > 0) {
        tell("WATCHDOG=1");
        timer_.start(feedSeconds_, [this] { feedWatchdog(); });
    }
}

void Supervisor::tell(std::string_view news) const {
    if (socket_) {
        sockaddr_un peer{AF_UNIX, {}};
        path_.copy(peer.sun_path, path_.size());
        sendto(socket_.get(), news.data(), news.size(), MSG_NOSIGNAL,
               reinterpret_cast<const sockaddr*>(&peer),
               offsetof(sockaddr_un, sun_path) + path_.size());
    }
}

}  // namespace ark::hal
