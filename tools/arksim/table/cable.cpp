#include "tools/arksim/table/cable.h"

#include <fmt/core.h>

#include <algorithm>

namespace ark::tools {

Cable::Cable(const MachineOptions& options)
    : byteSeconds_(options.baud > 0 ? 10 / options.baud : 0),
      random_(options.seed),
      noise_(options.noise),
      replyNoise_(options.replyNoise),
      changes_(options.changes) {}

void Cable::send(std::string_view bytes) {
    // Nothing more comes over a link that has dropped.
    if (!hangUp_) {
        bytes_.insert(bytes_.end(), bytes.begin(), bytes.end());
    }
}

std::optional<double> Cable::nextByte() const {
    return bytes_.empty() || stalled_ ? std::nullopt : std::optional(due_);
}

std::optional<char> Cable::pass(double seconds) {
    due_ = std::max(0.0, due_ - seconds);
    if (nextByte() != 0.0) {
        return std::nullopt;
    }
    due_ = byteSeconds_;
    applyChanges();
    if (bytes_.empty()) {
        return std::nullopt;
    }
    const char byte = bytes_.front();
    bytes_.pop_front();
    ++bytesIn_;
    return disturb(byte, noise_, "in");
}

void Cable::applyChanges() {
    for (Change& change : changes_) {
        if (change.from.size() <= bytes_.size() &&
            std::equal(change.from.begin(), change.from.end(), bytes_.begin()) &&
            --change.occurrence == 0) {
            bytes_.erase(bytes_.begin(), bytes_.begin() + std::ssize(change.from));
            bytes_.insert(bytes_.begin(), change.to.begin(), change.to.end());
            damage_.push_back(fmt::format("in: {} became {}", change.from,
                                          change.to.empty() ? "nothing" : change.to));
        }
    }
}

std::optional<char> Cable::disturb(char byte, std::vector<Noise>& noise, std::string_view way) {
    const unsigned sent = static_cast<unsigned char>(byte);
    for (Noise& one : noise) {
        --one.byte;
    }
    const auto due = std::ranges::find(noise, 0, &Noise::byte);
    if (due == noise.end()) {
        return byte;
    }
    if (!due->flips) {
        damage_.push_back(fmt::format("{}: {:#04x} became nothing", way, sent));
        return std::nullopt;
    }
    const unsigned flipped = sent ^ 1U << random_.below(8);
    damage_.push_back(fmt::format("{}: {:#04x} became {:#04x}", way, sent, flipped));
    return static_cast<char>(flipped);
}

void Cable::reply(std::string_view bytes) {
    bytesOut_ += bytes.size();
    for (const char byte : bytes) {
        if (const std::optional<char> arrives = disturb(byte, replyNoise_, "out")) {
            replies_ += *arrives;
        }
    }
}

void Cable::drop(double share) {
    hangUp_ = true;
    bytes_.resize(static_cast<std::size_t>(share * static_cast<double>(bytes_.size())));
}

}  // namespace ark::tools
