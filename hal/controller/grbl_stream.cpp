#include "hal/controller/grbl_stream.h"

namespace ark::hal {

const protocol::GcodeLine* GrblStream::takeSendable() {
    if (checkpoint_ || sent_ == lines_.size()) {
        return nullptr;
    }
    const protocol::GcodeLine& line = lines_[sent_];
    if (sent_ > 0 && (line.guarded || lines_[sent_ - 1].checkpoint ||
                      sentBytes_ + line.text.size() + 1 > room_)) {
        return nullptr;
    }
    ++sent_;
    sentBytes_ += line.text.size() + 1;
    return &line;
}

std::string GrblStream::answered() {
    protocol::GcodeLine line = std::move(lines_.front());
    lines_.pop_front();
    --sent_;
    sentBytes_ -= line.text.size() + 1;
    checkpoint_ = line.checkpoint;
    effect_ = line.effect;
    return std::move(line.text);
}

protocol::ToolEffect GrblStream::pass() {
    checkpoint_ = false;
    return effect_;
}

void GrblStream::clear() {
    lines_.clear();
    checkpoint_ = false;
    sent_ = sentBytes_ = 0;
}

}  // namespace ark::hal
