// Character-counting flow control: keeps Grbl's receive buffer as full as it may be.
#pragma once

#include <deque>

#include "protocol/gcode/gcode_lines.h"

namespace ark::hal {

class GrblStream {
public:
    explicit GrblStream(std::size_t receiveBuffer) : room_(receiveBuffer) {}

    void add(protocol::GcodeLine line) { lines_.push_back(std::move(line)); }
    /// The next line if it may be sent now, else null. It counts as sent.
    const protocol::GcodeLine* takeSendable();
    bool awaitsReply() const { return sent_ > 0; }
    /// The line that the next reply is for; empty if there is none.
    std::string_view awaited() const {
        return awaitsReply() ? std::string_view(lines_.front().text) : std::string_view();
    }
    /// Takes off the oldest line sent, which a reply has come for.
    std::string answered();
    /// The last line answered is a checkpoint, and nothing is sent until it is passed.
    bool checkpoint() const { return checkpoint_; }
    /// Returns what the lines before it have done to the tools.
    protocol::ToolEffect pass();
    /// Every line has been sent and answered.
    bool done() const { return lines_.empty(); }
    void clear();

private:
    std::size_t room_;
    /// Those sent and unanswered, then those waiting.
    std::deque<protocol::GcodeLine> lines_;
    bool checkpoint_ = false;
    protocol::ToolEffect effect_ = protocol::ToolEffect::None;
    std::size_t sent_ = 0;
    std::size_t sentBytes_ = 0;
};

}  // namespace ark::hal
