// The link to the sender, with its speed and its noise. It holds what the sender's port would.
#pragma once

#include <deque>

#include "core/geometry/random.h"
#include "tools/arksim/table/options.h"

namespace ark::tools {

class Cable {
public:
    explicit Cable(const MachineOptions& options);

    /// From the sender.
    void send(std::string_view bytes);
    /// Seconds until a byte arrives.
    std::optional<double> nextByte() const;
    /// The byte that has arrived after that long.
    std::optional<char> pass(double seconds);
    /// Flow control: the sender's port keeps its bytes meanwhile.
    void stall(bool stalled) { stalled_ = stalled; }

    void reply(std::string_view bytes);
    std::string takeReplies() { return std::exchange(replies_, {}); }

    /// Loses the bytes on their way.
    void clear() { bytes_.clear(); }
    /// Closes the link. Only this share of the bytes on their way still arrives.
    void drop(double share);
    bool takeHangUp() { return std::exchange(hangUp_, false); }

    /// These count from the next byte.
    void addNoise(Noise noise) { noise_.push_back(noise); }
    void addReplyNoise(Noise noise) { replyNoise_.push_back(noise); }
    void addChange(Change change) { changes_.push_back(std::move(change)); }
    /// What noise has done since the last call.
    std::vector<std::string> takeDamage() { return std::exchange(damage_, {}); }

    /// The bytes that have come and gone, with a space between.
    std::string counts() const {
        return std::to_string(bytesIn_) + ' ' + std::to_string(bytesOut_);
    }

private:
    void applyChanges();
    std::optional<char> disturb(char byte, std::vector<Noise>& noise, std::string_view way);

    double byteSeconds_;
    Random random_;
    std::vector<Noise> noise_;
    std::vector<Noise> replyNoise_;
    std::vector<Change> changes_;
    std::vector<std::string> damage_;
    std::deque<char> bytes_;
    std::string replies_;
    std::size_t bytesIn_ = 0;
    std::size_t bytesOut_ = 0;
    double due_ = 0;
    bool stalled_ = false;
    bool hangUp_ = false;
};

}  // namespace ark::tools
