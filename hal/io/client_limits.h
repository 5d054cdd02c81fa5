// What the clients of one server may take together: descriptors, and memory in both directions.
#pragma once

#include <sys/resource.h>

#include <algorithm>

namespace ark::hal {

/// A request or an answer this short is taken however much the other clients hold.
constexpr std::size_t shortLineBytes = 65'536;
/// Of requests that are not answered, and again of answers that are not read.
constexpr std::size_t mostHeldBytes = std::size_t{40} << 20;

/// The connections that each of the daemon's three servers may have open, so that a crowd on one
/// leaves descriptors for the others, the controller, the database and the child processes.
inline std::size_t mostSocketsEach() {
    constexpr rlim_t ownUse = 40;
    constexpr rlim_t servers = 3;
    constexpr rlim_t fewest = 4;
    rlimit open{};
    getrlimit(RLIMIT_NOFILE, &open);
    return std::max(fewest, (open.rlim_cur - std::min(open.rlim_cur, ownUse)) / servers);
}

/// Makes room for an answer of `bytes`, by closing the clients that leave most unread.
template <class WeakClients>
void dropSlowReaders(const WeakClients& clients, std::size_t bytes) {
    while (bytes > shortLineBytes) {
        decltype(clients.front().lock()) slowest;
        std::size_t most = shortLineBytes;
        std::size_t total = bytes;
        for (const auto& weak : clients) {
            const auto client = weak.lock();
            const std::size_t unread = client ? client->unreadBytes() : 0;
            total += unread;
            if (unread > most) {
                most = unread;
                slowest = client;
            }
        }
        if (total <= mostHeldBytes || !slowest) {
            return;
        }
        slowest->close();
    }
}

}  // namespace ark::hal
