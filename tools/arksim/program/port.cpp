#include "tools/arksim/program/port.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <termios.h>

#include <array>
#include <cmath>
#include <csignal>
#include <filesystem>

#include "core/model/input_error.h"
#include "protocol/control/address.h"

namespace ark::tools {
namespace {

namespace fs = std::filesystem;
constexpr int on = 1;

void check(bool succeeded, const std::string& what) {
    if (!succeeded) {
        throw std::system_error(errno, std::generic_category(), what);
    }
}

}  // namespace

Port::Port(const std::string& address) : address_(address) {
    protocol::Address parsed = protocol::parseAddress(address);
    if (parsed.kind == protocol::Address::Kind::Serial) {
        link_ = parsed.name;
        openTerminal();
        return;
    }
    sockaddr_in place{AF_INET, htons(parsed.port)};
    if (parsed.kind != protocol::Address::Kind::Tcp ||
        inet_pton(AF_INET, parsed.name.c_str(), &place.sin_addr) != 1) {
        throw InputError("expected tcp:IPV4-ADDRESS:PORT or serial:PATH, found " + address);
    }
    auto* const generic = reinterpret_cast<sockaddr*>(&place);
    socklen_t size = sizeof place;
    listener_ = hal::Descriptor(socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0));
    setsockopt(listener_.get(), SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    check(bind(listener_.get(), generic, size) == 0 && listen(listener_.get(), 4) == 0 &&
              getsockname(listener_.get(), generic, &size) == 0,
          address);
    parsed.port = ntohs(place.sin_port);
    address_ = parsed.text();
}

Port::~Port() {
    if (!link_.empty()) {
        unlink(link_.c_str());
    }
}

void Port::openTerminal() {
    hal::Descriptor master(posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK));
    check(master && grantpt(master.get()) == 0 && unlockpt(master.get()) == 0, "pty");
    const std::string device = ptsname(master.get());
    hal::Descriptor terminal(open(device.c_str(), O_RDWR | O_NOCTTY));
    termios modes{};
    check(tcgetattr(terminal.get(), &modes) == 0, device);
    cfmakeraw(&modes);
    tcsetattr(terminal.get(), TCSANOW, &modes);
    if (fs::is_symlink(link_)) {
        fs::remove(link_);
    }
    fs::create_symlink(device, link_);
    peer_ = std::move(master);
    terminal_ = std::move(terminal);
}

void Port::hangUp() {
    if (link_.empty()) {
        peer_ = hal::Descriptor();
    } else {
        openTerminal();
    }
}

FlowControl Port::flowControl() const {
    termios modes{};
    if (link_.empty() || tcgetattr(terminal_.get(), &modes) != 0) {
        return {.hardware = true};
    }
    return {(modes.c_iflag & IXON) != 0, (modes.c_cflag & CRTSCTS) != 0};
}

std::string Port::read(double seconds, int other) {
    std::array<pollfd, 3> watched{
        {{peer_.get(), POLLIN, 0}, {listener_.get(), POLLIN, 0}, {other, POLLIN, 0}}};
    const timespec timeout{static_cast<time_t>(seconds),
                           static_cast<long>(std::fmod(seconds, 1) * 1e9)};
    sigset_t none;
    sigemptyset(&none);
    if (ppoll(watched.data(), watched.size(), &timeout, &none) <= 0) {
        return "";
    }
    if (watched[0].revents != 0) {
        std::array<char, 4096> block{};
        const ssize_t count = ::read(peer_.get(), block.data(), block.size());
        if (count > 0) {
            return {block.data(), static_cast<std::size_t>(count)};
        }
        if (count == 0 || errno != EAGAIN) {
            hangUp();
        }
    } else if (watched[1].revents != 0) {
        // As on grblHAL, a new connection brings no banner and changes nothing.
        peer_ = hal::Descriptor(accept4(listener_.get(), nullptr, nullptr, SOCK_NONBLOCK));
        setsockopt(peer_.get(), IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    }
    return "";
}

void Port::write(std::string_view bytes) {
    if (peer_ && !bytes.empty()) {
        [[maybe_unused]] const ssize_t taken = ::write(peer_.get(), bytes.data(), bytes.size());
    }
}

}  // namespace ark::tools
