// Where a socket or port is: unix:PATH, tcp:HOST:PORT or serial:DEVICE.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ark::protocol {

struct Address {
    enum class Kind { Unix, Tcp, Serial };

    Kind kind = Kind::Unix;
    /// The path, or the host.
    std::string name;
    std::uint16_t port = 0;

    std::string text() const;
    /// Only this computer can connect to it.
    bool isLocal() const;

    friend bool operator==(const Address&, const Address&) = default;
};

/// An IPv6 host goes in brackets. Throws InputError.
Address parseAddress(std::string_view text);

}  // namespace ark::protocol
